@echo off
rem Runs Stillpoint on Java 17 or later. STILLPOINT_OPTS holds options for Java.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:MaxRAMPercentage=60 %STILLPOINT_OPTS% -jar "%~dp0stillpoint.jar" %*
exit /b %ERRORLEVEL%
