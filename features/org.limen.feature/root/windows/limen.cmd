@echo off
rem Opens the workbench, or runs a command. LIMEN_JAVA_OPTS adds options for Java, such as -Xmx8g.
setlocal
set "product=%~dp0"
set "product=%product:~0,-1%"
call "%product%\bin\find-java.cmd" java || exit /b 1
set "java=%JAVA_HOME%\bin\java.exe"
set "options=-Xlog:disable -XX:-UsePerfData -XX:MaxRAMPercentage=50"

if "%~1"=="" goto workbench
if /i "%~x1"==".scenario" goto workbench
if /i "%~x1"==".model" goto workbench
if /i "%~x1"==".ode" goto workbench

set "class_path="
for /f "usebackq eol=#" %%b in ("%product%\bin\classpath.txt") do (
  for %%j in ("%product%\plugins\%%b_*.jar") do call :add_jar "%%~j"
)
"%java%" %options% -XX:+UseParallelGC -Djava.awt.headless=true %LIMEN_JAVA_OPTS% -cp "%class_path%;%product%\lib\*" org.limen.cli.Main %*
exit /b %errorlevel%

:add_jar
if defined class_path (set "class_path=%class_path%;%~1") else set "class_path=%~1"
exit /b 0

:workbench
rem Equinox keeps its state outside the product, which may be read-only, and afresh for each build.
if not defined LIMEN_HOME set "LIMEN_HOME=%USERPROFILE%\.limen"
set "state=%LIMEN_HOME%\cache\workbench"
fc /b "%product%\artifacts.xml" "%state%\build" >nul 2>&1 || (
  rmdir /s /q "%state%" 2>nul
  mkdir "%state%"
  copy "%product%\artifacts.xml" "%state%\build" >nul
)
for %%j in ("%product%\plugins\org.eclipse.equinox.launcher_*.jar") do set "launcher=%%~j"
:restart
"%java%" %options% --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED "-Dlimen.bundles=%product%\plugins" %LIMEN_JAVA_OPTS% -jar "%launcher%" -configuration "%state%\configuration" -data @noDefault %*
rem Equinox asks for a restart with 23 or 24.
if %errorlevel%==23 goto restart
if %errorlevel%==24 goto restart
exit /b %errorlevel%
