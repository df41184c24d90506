import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, BrowserWindow, screen } from 'electron';
import { fitInto, readPlacement, writePlacement } from './placement.ts';

const USUAL_SIZE = { width: 1280, height: 840 };

/** Where the user last left it. It is hidden until it has something to show, or with `hidden` for good. */
export function createWindow({ hidden = false } = {}): BrowserWindow {
  const placementFile = join(app.getPath('userData'), 'window.json');
  const last = readPlacement(placementFile);
  const window = new BrowserWindow({
    ...(last ? fitInto(screen.getDisplayMatching(last).workArea, last) : USUAL_SIZE),
    minWidth: 1024,
    minHeight: 560,
    show: false,
    // Windows and macOS take the icon from the program itself.
    ...(process.platform === 'linux' && {
      icon: fileURLToPath(new URL('../resources/icon.png', import.meta.url)),
    }),
    webPreferences: {
      preload: fileURLToPath(new URL('preload.cjs', import.meta.url)),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  if (hidden) return window;
  const ready = new Promise<void>((resolve) => {
    window.once('ready-to-show', () => resolve());
    // On Wayland, the default since Electron 38, a hidden window may never be painted and so never be ready.
    if (process.platform === 'linux') window.webContents.once('did-finish-load', () => resolve());
  });
  void ready.then(() => {
    if (last?.maximized) window.maximize();
    window.show();
  });
  window.on('close', () =>
    writePlacement(placementFile, { ...window.getNormalBounds(), maximized: window.isMaximized() }),
  );
  return window;
}
