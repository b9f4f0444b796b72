@echo off
rem Starts jce on Windows. It reads JAVA_HOME, JAVA_OPTS and JCE_JAVA_OPTS, as bin/jce does.
setlocal
set "JCE_JAVA=java.exe"
if defined JAVA_HOME set "JCE_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if not exist "%JCE_JAVA%" goto missing
if not defined JAVA_HOME where /q java.exe || goto missing
"%JCE_JAVA%" -XX:TieredStopAtLevel=1 %JAVA_OPTS% %JCE_JAVA_OPTS% -jar "%~dp0..\jce.jar" %*
exit /b %ERRORLEVEL%

:missing
echo error: cannot find java. Install Java 17 or later, and put it on the PATH or point JAVA_HOME at it. 1>&2
exit /b 2
