# Builds the product into .cache\product if its sources have changed. limen.cmd sets JAVA_HOME.
$ErrorActionPreference = 'Stop'
$root = Split-Path $PSScriptRoot
$cache = "$root\.cache"
$product = "$cache\product"
$mavenVersion = '3.9.16'

function Get-Sources {
  Get-ChildItem -Recurse -File -LiteralPath "$root\pom.xml", "$root\targetplatform", "$root\bundles",
    "$root\features", "$root\releng\org.limen.product" |
    Where-Object { $_.FullName.Substring($root.Length) -notmatch '\\(target|lib|src\\test)\\|\\\.' } |
    ForEach-Object { "$($_.FullName) $($_.LastWriteTimeUtc.Ticks)" } | Out-String -Width 4096
}

function Test-Built($sources) {
  (Test-Path -LiteralPath "$product\.sources") -and [IO.File]::ReadAllText("$product\.sources") -eq $sources
}

function Invoke-Maven($maven, $folder, $arguments) {
  Push-Location -LiteralPath $folder
  $ErrorActionPreference = 'Continue' # Maven's warnings on standard error are not failures.
  & $maven -B @arguments *> "$cache\build.log"
  Pop-Location
  if ($LASTEXITCODE -ne 0) {
    Write-Output "limen: The build failed. See $cache\build.log."
    exit 1
  }
}

$sources = Get-Sources
if (Test-Built $sources) { exit 0 }
$lock = New-Object Threading.Mutex($false, 'LimenBuild')
try { [void]$lock.WaitOne() } catch [Threading.AbandonedMutexException] { <# The last build was cut short. #> }
if (Test-Built $sources) { exit 0 }

Write-Output "Building Limen. The first build takes a few minutes; its log is $cache\build.log."
[void][IO.Directory]::CreateDirectory($cache)
$maven = "$cache\apache-maven-$mavenVersion\bin\mvn.cmd"
if (-not (Test-Path -LiteralPath $maven)) {
  # Outside the checkout, because an older Maven cannot load its extensions.
  Invoke-Maven 'mvn' $env:TEMP @('org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy',
    "-Dartifact=org.apache.maven:apache-maven:${mavenVersion}:tar.gz:bin", "-DoutputDirectory=$cache")
  tar -xzf "$cache\apache-maven-$mavenVersion-bin.tar.gz" -C $cache
}
Invoke-Maven $maven $root @('-ntp', 'clean', 'package', '-Dmaven.test.skip=true',
  '-pl', '!bundles/org.limen.workbench.tests,!releng/org.limen.acceptance')
if (Test-Path -LiteralPath $product) { Remove-Item -Recurse -Force -LiteralPath $product }
Copy-Item -Recurse -LiteralPath "$root\releng\org.limen.product\target\products\limen\win32\win32\x86_64" $product
[IO.File]::WriteAllText("$product\.sources", $sources)
