import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Progress } from '../core/tasks.ts';
import type { Bridge, Command, News } from '../host/protocol.ts';
import { channels } from './channels.ts';

const listeners = new Map<number, (progress: Progress) => void>();
ipcRenderer.on(channels.progress, (_, id: number, progress: Progress) => listeners.get(id)?.(progress));

/** Only a file that the user dropped has a path. Before Electron 29 the File itself carried it. */
function pathOf(file: File): string {
  if (webUtils) return webUtils.getPathForFile(file);
  return Reflect.get(File.prototype, 'path', file) as string;
}

const bridge: Bridge = {
  call(id, name, input, onProgress) {
    listeners.set(id, onProgress);
    return ipcRenderer.invoke(channels.call, id, name, input).finally(() => listeners.delete(id));
  },
  cancel: (id) => void ipcRenderer.invoke(channels.cancel, id),
  pickFiles: () => ipcRenderer.invoke(channels.pickFiles),
  pickFolder: () => ipcRenderer.invoke(channels.pickFolder),
  async takeFile(file) {
    const path = pathOf(file);
    if (path) return ipcRenderer.invoke(channels.takePath, path);
    // An attachment dragged out of a mail program is not on disk.
    return ipcRenderer.invoke(channels.takeBytes, file.name, new Uint8Array(await file.arrayBuffer()));
  },
  pickTarget: (suggestedName) => ipcRenderer.invoke(channels.pickTarget, suggestedName),
  pickRoutinePath: (which) => ipcRenderer.invoke(channels.pickRoutinePath, which),
  onNews: (listener) => void ipcRenderer.on(channels.news, (_, news: News) => listener(news)),
  saveImage: (suggestedName, png) => ipcRenderer.invoke(channels.saveImage, suggestedName, png),
  copyText: (text) => ipcRenderer.invoke(channels.copyText, text),
  systemLocale: () => ipcRenderer.invoke(channels.systemLocale),
  showProgress: (fraction) => void ipcRenderer.invoke(channels.showProgress, fraction),
  showTheme: (theme) => void ipcRenderer.invoke(channels.showTheme, theme),
  onCommand(listener) {
    const relay = (_: unknown, command: Command) => listener(command);
    ipcRenderer.on(channels.command, relay);
    return () => void ipcRenderer.off(channels.command, relay);
  },
};

contextBridge.exposeInMainWorld('mrsv', bridge);
