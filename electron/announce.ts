import { Notification, type BrowserWindow } from 'electron';
import type { News } from '../host/protocol.ts';
import { channels } from './channels.ts';

const HEADLINES = { info: 'refreshed', warning: 'refreshed, with warnings', error: 'needs attention' };

/** A notification that nothing refers to is collected, and its click with it. */
const shown = new Map<string, Notification>();

/** Tells the page, which reloads, and the user, who may be looking elsewhere. */
export function announce(window: BrowserWindow, news: News): void {
  if (window.isDestroyed()) return;
  window.webContents.send(channels.news, news);
  if (!Notification.isSupported()) return;
  const { portfolio, tone, message } = news;
  const notification = new Notification({ title: `${portfolio}: ${HEADLINES[tone]}`, body: message });
  notification.on('click', () => window.isDestroyed() || window.show());
  shown.get(portfolio)?.close();
  shown.set(portfolio, notification);
  notification.show();
}
