@echo off
rem The command line of the packaged app.
setlocal EnableExtensions DisableDelayedExpansion

rem The app writes UTF-8, which the console would read in its own code page.
rem chcp answers in the user's language, as in "Aktive Codepage: 850.", and eats any input that it is left.
set "MRSV_CODE_PAGE="
for /f "tokens=2 delims=:." %%p in ('%SystemRoot%\System32\chcp.com ^<nul') do set "MRSV_CODE_PAGE=%%p"
if defined MRSV_CODE_PAGE %SystemRoot%\System32\chcp.com 65001 <nul >nul

"%~dp0..\..\MRSV Desk.exe" --cli -- %*
set "MRSV_STATUS=%errorlevel%"

if defined MRSV_CODE_PAGE %SystemRoot%\System32\chcp.com %MRSV_CODE_PAGE% <nul >nul
exit /b %MRSV_STATUS%
