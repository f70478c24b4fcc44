@echo off
rem Runs Stillpoint on Java 17 or later. STILLPOINT_OPTS holds options for Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=60 %STILLPOINT_OPTS% -jar "%~dp0stillpoint.jar" %*
set "STATUS=%ERRORLEVEL%"
if "%STATUS%"=="0" exit /b 0
rem Java knows this option from version 17 on.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1 && exit /b %STATUS%
echo Java is missing or too old. Install Java 17 or later, or set JAVA_HOME to its folder. 1>&2
exit /b 1
