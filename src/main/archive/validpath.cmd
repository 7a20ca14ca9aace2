@echo off
rem Runs ValidPath's executable JAR. Honours JAVA_HOME and JAVA_OPTS.
setlocal
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not exist "%java%" where /q java.exe || goto noJava
if not exist "%java%" if defined JAVA_HOME goto noJava

rem The launcher for Unix gives the reasons for these.
set "options=-Xlog:disable -Xlog:all=warning:stderr -XX:TieredStopAtLevel=1"
if not defined JAVA_OPTS if not defined JAVA_TOOL_OPTIONS if not defined JDK_JAVA_OPTIONS if not defined _JAVA_OPTIONS set "options=%options% -XX:+UseParallelGC -Xmn64m -XX:MaxTenuringThreshold=0"
"%java%" %options% %JAVA_OPTS% -jar "%~dp0..\lib\validpath.jar" %*
exit /b %ERRORLEVEL%

:noJava
echo validpath: cannot find java.exe; install JDK 17 or later, or set JAVA_HOME 1>&2
exit /b 2
