@echo off
rem Runs docfile.jar. JAVA_HOME chooses the Java, and DOCFILE_OPTS adds options for it.
setlocal
set "docfile_java=java"
if defined JAVA_HOME set "docfile_java=%JAVA_HOME%\bin\java"
"%docfile_java%" -XX:+UseSerialGC %DOCFILE_OPTS% -jar "%~dp0..\lib\docfile.jar" %*
exit /b %ERRORLEVEL%
