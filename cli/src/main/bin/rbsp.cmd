@echo off
rem Runs rbsp from the jars in ..\lib. JAVA_HOME chooses the JDK; JAVA_OPTS passes options such as -Xmx4g.
setlocal
set "RBSP_JAVA=java"
if defined JAVA_HOME set "RBSP_JAVA=%JAVA_HOME%\bin\java"
rem The fourth token of 'openjdk full version "25.0.3+9"' is the feature version, after a quote.
set RBSP_JAVA_VERSION=x25
for /f "tokens=4 delims=.+- " %%v in ('call "%RBSP_JAVA%" -fullversion 2^>^&1 ^| findstr /c:"full version"') do set RBSP_JAVA_VERSION=%%v
if %RBSP_JAVA_VERSION:~1% lss 25 (
  echo rbsp: found Java %RBSP_JAVA_VERSION:~1%, but Java 25 or newer is required; set JAVA_HOME to such a JDK 1>&2
  exit /b 2
)
rem The JVM rejects two garbage collectors, so disable the default if the user has selected another.
set "RBSP_GC="
set | findstr /r "^[A-Z_]*JAVA_[A-Z_]*=" | findstr /l "+UseSerialGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC" >nul && set "RBSP_GC=-XX:-UseParallelGC"
"%RBSP_JAVA%" "@%~dp0jvm.options" %RBSP_GC% -cp "%~dp0..\lib\*" %JAVA_OPTS% org.rbsp.cli.Rbsp %*
exit /b %ERRORLEVEL%
