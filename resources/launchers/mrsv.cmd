@echo off
rem The command line of the packaged app.
"%~dp0..\..\MRSV Desk.exe" --cli -- %*
exit /b %errorlevel%
