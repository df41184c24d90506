import { app, dialog } from 'electron';
import { Watcher } from '../host/watcher.ts';
import { announce } from './announce.ts';
import { assemble } from './assemble.ts';
import { launchOf } from './launch.ts';
import { APP_URL, lockDownApp } from './lockdown.ts';

async function open(): Promise<void> {
  await app.whenReady();
  const { window, backend, close } = assemble();
  app.on('will-quit', (event) => {
    event.preventDefault();
    void close().then(() => app.exit());
  });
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
const { kind, args } = launchOf(process.argv);
if (kind === 'self-test') {
  void import('./self-test/run.ts').then(({ runSelfTest }) => runSelfTest(args));
} else if (kind === 'command-line') {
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
