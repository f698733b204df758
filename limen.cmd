@echo off
rem Builds Limen if its sources have changed, then opens the workbench or runs a command.
setlocal
call "%~dp0features\org.limen.feature\root\windows\bin\find-java.cmd" javac || exit /b 1
powershell -NoProfile -ExecutionPolicy Bypass -File "%~dp0releng\build.ps1" 1>&2 || exit /b 1
"%~dp0.cache\product\limen.cmd" %*
