@echo off
rem Runs Tern's command line on Windows, and builds it first if it is missing.
rem After changing the sources, build again with "mvn package -DskipTests".
setlocal DisableDelayedExpansion

set "TERN_JAR=%~dp0cli\target\tern.jar"
set "TERN_JAVA=java"
if defined JAVA_HOME set "TERN_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%TERN_JAVA%" goto noJava
if exist "%TERN_JAR%" goto run

echo tern: building on first use, which takes a minute or so...>&2
if not exist "%~dp0cli\target" mkdir "%~dp0cli\target"
set "TERN_LOG=%~dp0cli\target\build.log"
call mvn -B -q -f "%~dp0pom.xml" -pl cli -am -DskipTests package <nul >"%TERN_LOG%" 2>&1
if errorlevel 1 goto noBuild

:run
"%TERN_JAVA%" -XX:+UseSerialGC -XX:-UsePerfData -jar "%TERN_JAR%" %*
exit /b %ERRORLEVEL%

:noJava
echo tern: cannot find "%TERN_JAVA%": install JDK 17 or later, or correct JAVA_HOME>&2
exit /b 2

:noBuild
if exist "%TERN_JAR%" del "%TERN_JAR%"
echo tern: the build failed. It needs Maven on the PATH, and its log is "%TERN_LOG%">&2
exit /b 2
