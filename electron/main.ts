import { fileURLToPath } from 'node:url';
import { app, BrowserWindow, dialog } from 'electron';
import { FileHandles } from '../host/file-handles.ts';
import { loadPage } from '../host/page.ts';
import { startDeskThread } from '../workers/desk-thread.ts';
import { connect } from './ipc.ts';
import { APP_URL, lockDownApp, serveOnly } from './lockdown.ts';
import { installMenu } from './menu.ts';

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1280,
    height: 840,
    minWidth: 1024,
    minHeight: 560,
    show: false,
    webPreferences: {
      preload: fileURLToPath(new URL('preload.cjs', import.meta.url)),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => window.show());
  return window;
}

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
  installMenu();
  const window = createWindow();
  connect(window, backend);
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  await window.loadURL(APP_URL);
}

if (app.requestSingleInstanceLock()) {
  lockDownApp();
  app.on('window-all-closed', () => app.quit());
  open().catch((error: Error) => {
    dialog.showErrorBox('MRSV Desk could not start', error.message);
    app.exit(1);
  });
} else {
  app.quit();
}
