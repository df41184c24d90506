import { app, dialog } from 'electron';
import { FileHandles } from '../host/file-handles.ts';
import { loadPage } from '../host/page.ts';
import { Watcher } from '../host/watcher.ts';
import { startDeskThread } from '../workers/desk-thread.ts';
import { announce } from './announce.ts';
import { connect } from './ipc.ts';
import { APP_URL, lockDownApp, serveOnly } from './lockdown.ts';
import { installMenu } from './menu.ts';
import { createWindow } from './window.ts';

async function open(): Promise<void> {
  await app.whenReady();
  const backend = { desk: startDeskThread(), files: new FileHandles() };
  app.on('will-quit', (event) => {
    event.preventDefault();
    void backend.desk.close().then(() => {
      backend.files.close();
      app.exit();
    });
  });
  serveOnly(loadPage());
  const window = createWindow();
  installMenu(window);
  connect(window, backend);
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  const watcher = new Watcher(backend.desk, (news) => announce(window, news));
  window.on('closed', () => watcher.stop());
  await window.loadURL(APP_URL);
  void watcher.run();
}

lockDownApp();
if (app.commandLine.hasSwitch('cli')) {
  // The launchers in resources/launchers put the user's words after "--", where Chromium does not read them.
  const args = process.argv.includes('--') ? process.argv.slice(process.argv.indexOf('--') + 1) : [];
  void import('./command-line.ts').then(({ runCommandLine }) => runCommandLine(args));
} else if (app.requestSingleInstanceLock()) {
  // Windows ties the taskbar button to the installed shortcut by this name.
  if (process.platform === 'win32') app.setAppUserModelId('org.mrsv.desk');
  app.on('window-all-closed', () => app.quit());
  open().catch((error: Error) => {
    dialog.showErrorBox('MRSV Desk could not start', error.message);
    app.exit(1);
  });
} else {
  app.quit();
}
