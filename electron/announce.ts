import { app, Notification, type BrowserWindow } from 'electron';
import type { News } from '../host/protocol.ts';
import { channels } from './channels.ts';

const HEADLINES = { info: 'refreshed', warning: 'refreshed, with warnings', error: 'needs attention' };

/** A notification that nothing refers to is collected, and its click with it. */
const shown = new Map<string, Notification>();

/** In place of a notification. The news itself is in the window. */
function drawAttention(window: BrowserWindow, { tone }: News): void {
  if (window.isDestroyed() || window.isFocused()) return;
  if (app.dock) {
    // A critical bounce goes on until the user comes.
    app.dock.bounce(tone === 'info' ? 'informational' : 'critical');
  } else {
    window.flashFrame(true);
    window.once('focus', () => window.flashFrame(false));
  }
}

/** Tells the page, which reloads, and the user, who may be looking elsewhere. */
export function announce(window: BrowserWindow, news: News): void {
  if (window.isDestroyed()) return;
  window.webContents.send(channels.news, news);
  if (!Notification.isSupported()) return drawAttention(window, news);
  const { portfolio, tone, message } = news;
  const notification = new Notification({ title: `${portfolio}: ${HEADLINES[tone]}`, body: message });
  notification.on('click', () => window.isDestroyed() || window.show());
  // macOS refuses the notifications of an app that is not signed.
  notification.on('failed', () => drawAttention(window, news));
  shown.get(portfolio)?.close();
  shown.set(portfolio, notification);
  notification.show();
}
