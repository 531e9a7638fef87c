@echo off
rem Runs mrci on Windows, from a distribution or from a checkout after "mvn package".
rem JAVA_HOME picks the Java, JAVA_OPTS adds options for it, and MRCI_JSCIP locates JSCIPOpt.
setlocal
set "MRCI_JAR=%~dp0..\mrci.jar"
if not exist "%MRCI_JAR%" set "MRCI_JAR=%~dp0..\target\mrci.jar"
if not exist "%MRCI_JAR%" (
  echo mrci: the jar is missing. Build it with "mvn package -DskipTests". 1>&2
  exit /b 1
)
set "MRCI_JAVA=java"
if defined JAVA_HOME set "MRCI_JAVA=%JAVA_HOME%\bin\java"
set "MRCI_TUNING=%TEMP%\mrci-%RANDOM%%RANDOM%-%TIME:~-2%.options"
"%MRCI_JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -cp "%MRCI_JAR%" mrci.cli.Tuning "%MRCI_TUNING%" %* <nul 1>&2
if errorlevel 1 (
  echo mrci: Java did not start. Its own message is above. 1>&2
  exit /b 1
)
if defined MRCI_JSCIP set "PATH=%MRCI_JSCIP%;%PATH%"
if defined MRCI_JSCIP set "MRCI_JAR=%MRCI_JAR%;%MRCI_JSCIP%\scip.jar"
"%MRCI_JAVA%" "@%~dp0jvm.options" "@%MRCI_TUNING%" --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%MRCI_JAR%" mrci.cli.Main %*
set "MRCI_STATUS=%ERRORLEVEL%"
del "%MRCI_TUNING%"
exit /b %MRCI_STATUS%
