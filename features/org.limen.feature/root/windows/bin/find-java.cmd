@echo off
rem Sets JAVA_HOME to a Java 21+ that has the given tool. The default java is often an older one.
call :try "%JAVA_HOME%" %1 && exit /b 0
for /f "delims=" %%j in ('where %1 2^>nul') do call :try "%%~dpj.." %1 && exit /b 0
for %%v in ("Eclipse Adoptium" "Java" "Microsoft" "Zulu" "Amazon Corretto") do (
  for /d %%j in ("%ProgramFiles%\%%~v\*") do call :try "%%~j" %1 && exit /b 0
)
echo limen: Java 21 or later is needed, and was not found. Install a JDK, or set JAVA_HOME to one. 1>&2
exit /b 1

:try
if not exist "%~1\bin\%2.exe" exit /b 1
findstr /r /c:"^JAVA_VERSION=.2[1-9]" /c:"^JAVA_VERSION=.[3-9][0-9]" "%~1\release" >nul 2>&1 || exit /b 1
set "JAVA_HOME=%~f1"
exit /b 0
