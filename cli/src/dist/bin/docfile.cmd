@echo off
rem Runs docfile.jar. JAVA_HOME chooses the Java, and DOCFILE_OPTS adds options for it.
setlocal DisableDelayedExpansion
set "docfile_java=java"
if defined JAVA_HOME set "docfile_java=%JAVA_HOME%\bin\java"

rem java.exe turns what the ANSI code page lacks into wildcards, but the environment is Unicode.
rem For the same reason the jar goes by its short name.
set DOCFILE_ARGUMENTS=%*

rem The console shows every character only in UTF-8. Without "<nul", chcp would eat standard input.
set "docfile_page="
for /f "tokens=2 delims=:." %%p in ('chcp 2^>nul ^<nul') do set "docfile_page=%%p"
if defined docfile_page chcp 65001 >nul <nul

"%docfile_java%" -XX:+UseSerialGC -Ddocfile.arguments=environment %DOCFILE_OPTS% -jar "%~sdp0..\lib\docfile.jar"
set "docfile_status=%ERRORLEVEL%"
if defined docfile_page chcp %docfile_page% >nul <nul
exit /b %docfile_status%
