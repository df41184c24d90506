import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { only } from '../core/numerics/lists.ts';
import type { Command } from '../host/protocol.ts';
import { HELP, VIEWS } from '../host/views.ts';
import { channels } from './channels.ts';

const SEPARATOR: Item = { type: 'separator' };
const MAC = process.platform === 'darwin';

/** In place of Electron's default menu, whose Help opens web sites. */
export function installMenu(window: BrowserWindow): void {
  const item = (command: Command, label: string, accelerator: string): Item => ({
    id: command,
    label,
    accelerator,
    click: () => window.webContents.send(channels.command, command),
  });
  const views = VIEWS.map(({ name, title, digit }) => item(name, title, `CmdOrCtrl+${digit}`));

  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...only<Item>(MAC, { role: 'appMenu' }),
      {
        label: '&File',
        submenu: [
          item('import', 'Import Files…', 'CmdOrCtrl+O'),
          item('import-folder', 'Import Folder…', 'CmdOrCtrl+Shift+O'),
          SEPARATOR,
          item('refresh', 'Refresh Forecast', 'CmdOrCtrl+R'),
          item('export', 'Export Workbook…', 'CmdOrCtrl+E'),
          SEPARATOR,
          { role: MAC ? 'close' : 'quit' },
        ],
      },
      {
        label: '&Edit',
        submenu: [
          { role: 'undo' },
          { role: 'redo' },
          SEPARATOR,
          { role: 'cut' },
          { role: 'copy' },
          { role: 'paste' },
          { role: 'selectAll' },
          SEPARATOR,
          item('copy', 'Copy Weights', 'CmdOrCtrl+Shift+C'),
        ],
      },
      {
        label: '&View',
        submenu: [
          ...views,
          SEPARATOR,
          item('theme', 'Switch Light and Dark', 'CmdOrCtrl+Shift+L'),
          SEPARATOR,
          { role: 'resetZoom' },
          { role: 'zoomIn' },
          { role: 'zoomOut' },
          { role: 'togglefullscreen' },
          ...only<Item>(!app.isPackaged, SEPARATOR, { role: 'toggleDevTools' }),
        ],
      },
      ...only<Item>(MAC, { role: 'windowMenu' }),
      {
        label: '&Help',
        role: 'help',
        submenu: [item(HELP.name, 'Manual', HELP.key), ...only<Item>(!MAC, SEPARATOR, { role: 'about' })],
      },
    ]),
  );
}
