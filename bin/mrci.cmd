@echo off
rem Runs mrci on Windows, from a distribution or from a checkout after "mvn package".
rem JAVA_HOME picks the Java, JAVA_OPTS adds options for it, and MRCI_JSCIP locates JSCIPOpt.
setlocal DisableDelayedExpansion
rem Java reads its command line in the ANSI code page, which loses other letters. So the arguments
rem go through a variable, and folders go by their short names.
set MRCI_ARGUMENTS= %*
set "MRCI_BIN=%~dps0"
call :shorten MRCI_TEMP "%TEMP%"
if defined LOCALAPPDATA call :shorten LOCALAPPDATA "%LOCALAPPDATA%"
set "MRCI_JAR=%MRCI_BIN%..\mrci.jar"
if not exist "%MRCI_JAR%" set "MRCI_JAR=%MRCI_BIN%..\target\mrci.jar"
if not exist "%MRCI_JAR%" (
  echo mrci: the jar is missing. Build it with "mvn package -DskipTests". 1>&2
  exit /b 1
)
set "MRCI_JAVA=java"
if defined JAVA_HOME set "MRCI_JAVA=%JAVA_HOME%\bin\java"
set "MRCI_TUNING=%MRCI_TEMP%\mrci-%RANDOM%%RANDOM%-%TIME:~-2%.options"
"%MRCI_JAVA%" "@%MRCI_BIN%jvm.options" %JAVA_OPTS% -cp "%MRCI_JAR%" mrci.cli.Tuning "%MRCI_TUNING%" <nul 1>&2
set "MRCI_STATUS=%ERRORLEVEL%"
rem Status 4 says that Java runs, but the options could not be written.
if not "%MRCI_STATUS%"=="0" if not "%MRCI_STATUS%"=="4" goto unstarted
set MRCI_OPTIONS=-Dmrci.untuned
if exist "%MRCI_TUNING%" set MRCI_OPTIONS="@%MRCI_TUNING%"
if defined MRCI_JSCIP set "PATH=%MRCI_JSCIP%;%PATH%"
if defined MRCI_JSCIP set "MRCI_JAR=%MRCI_JAR%;%MRCI_JSCIP%\scip.jar"
"%MRCI_JAVA%" "@%MRCI_BIN%jvm.options" %MRCI_OPTIONS% --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%MRCI_JAR%" mrci.cli.Main
set "MRCI_STATUS=%ERRORLEVEL%"
if exist "%MRCI_TUNING%" del "%MRCI_TUNING%"
exit /b %MRCI_STATUS%

:shorten
set "%~1=%~s2"
exit /b 0

:unstarted
echo mrci: Java did not start. Its own message is above. 1>&2
echo If that names a file of mrci's, Java cannot spell its folder. Move mrci to one like C:\mrci. 1>&2
echo If not, install Java 17 or later, or correct JAVA_HOME and JAVA_OPTS. 1>&2
exit /b 1
