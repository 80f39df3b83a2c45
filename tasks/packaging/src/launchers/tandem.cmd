@echo off
rem Tandem's launcher for Windows: finds a Java 25 and runs. config/launch.sh is its counterpart.
setlocal DisableDelayedExpansion
set "home=%~dp0"
set "home=%home:~0,-1%"

set "jdk="
if defined TANDEM_JAVA_HOME call :consider "%TANDEM_JAVA_HOME%"
if defined JAVA_HOME call :consider "%JAVA_HOME%"
for %%J in (java.exe) do if not "%%~$PATH:J"=="" call :consider "%%~dp$PATH:J.."
for %%V in ("Eclipse Adoptium" "Java" "Microsoft" "Amazon Corretto" "Zulu") do (
  for /d %%D in ("%ProgramFiles%\%%~V\*") do call :consider "%%~D"
)
if not defined jdk goto :missing

set "classes=%home%\lib\*"
if defined TANDEM_CLASSPATH set "classes=%classes%;%TANDEM_CLASSPATH%"
"%jdk%\bin\java.exe" --add-modules=jdk.incubator.vector --add-opens=java.base/java.nio=ALL-UNNAMED ^
  --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow ^
  -XX:+UseParallelGC -XX:MaxRAMPercentage=70 -XX:-UsePerfData -Djava.awt.headless=true ^
  "-Dtandem.home=%home%" -cp "%classes%" %TANDEM_JAVA_OPTS% tandem.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo Error: Tandem needs Java 25 or later. Install it, or set TANDEM_JAVA_HOME to its folder. 1>&2
exit /b 2

rem Takes the folder given if none is taken yet and its release file says 25 or later.
:consider
if defined jdk exit /b
if not exist "%~1\bin\java.exe" exit /b
if not exist "%~1\release" exit /b
for /f "usebackq tokens=1,* delims==" %%A in ("%~1\release") do if "%%A"=="JAVA_VERSION" (
  for /f "delims=.-+" %%M in ("%%~B") do if %%M GEQ 25 set "jdk=%~f1"
)
exit /b
