@echo off
rem Builds the app image, the portable zip and the .msi into installer\target\dist.
setlocal
cd /d "%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if exist app\target\lib rmdir /s /q app\target\lib
call mvn -B -q -Dmaven.test.skip=true package
if errorlevel 1 exit /b 1
"%JAVA%" -cp installer\target\classes loopdesk.installer.Packager
