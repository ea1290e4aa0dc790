@echo off
rem Builds Loopdesk if its sources have changed, then starts it. Build output goes to standard error.
setlocal
set "LOOPDESK_ROOT=%~dp0"
set "TARGET=%~dp0app\target"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo Loopdesk needs JDK 17 or later. Install one, and set JAVA_HOME or put java on the PATH. 1>&2
  exit /b 1
)

if not exist "%TARGET%\loopdesk.jar" goto build
if not exist "%TARGET%\built" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:LOOPDESK_ROOT; $built = (Get-Item app\target\built).LastWriteTime; $sources = @(Get-Item pom.xml, *\pom.xml) + @(Get-ChildItem -Recurse app\src\main, core\src\main, plc-link\src\main, resources\src\main, docs); if ($sources | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }" <nul
if not errorlevel 1 goto start

:build
where mvn >nul 2>&1
if errorlevel 1 (
  echo Building Loopdesk needs Maven, and mvn is not on the PATH. 1>&2
  exit /b 1
)
echo Building Loopdesk. The first time takes a minute or two. 1>&2
pushd "%LOOPDESK_ROOT%"
call mvn -B -q -Dmaven.test.skip=true -pl app -am package 1>&2 <nul
set "STATUS=%ERRORLEVEL%"
popd
if not "%STATUS%"=="0" (
  echo The build failed; the reason is above. 1>&2
  exit /b 1
)
echo built>"%TARGET%\built"

:start
set "OPTIONS="
if "%~1"=="" set OPTIONS="@%LOOPDESK_ROOT%app\window.options"
if exist "%~1" set OPTIONS="@%LOOPDESK_ROOT%app\window.options"
"%JAVA%" %OPTIONS% -Dfile.encoding=UTF-8 -Dsun.misc.unsafe.memory.access=allow -jar "%TARGET%\loopdesk.jar" %*
exit /b %ERRORLEVEL%
