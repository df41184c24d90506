import { EventEmitter } from 'node:events';
import { beforeEach, expect, test, vi } from 'vitest';
import { announce } from '../../electron/announce.ts';

const system = vi.hoisted(() => ({ app: {}, notifications: 'shown' }));

vi.mock('electron', async () => {
  const { EventEmitter } = await import('node:events');
  class Notification extends EventEmitter {
    static isSupported = () => system.notifications !== 'unsupported';
    show = () => this.emit(system.notifications === 'refused' ? 'failed' : 'show');
    close() {}
  }
  return { app: system.app, Notification };
});

function tell(tone, { focused = false } = {}) {
  const window = Object.assign(new EventEmitter(), {
    isDestroyed: () => false,
    isFocused: () => focused,
    flashFrame: vi.fn(),
    webContents: { send() {} },
  });
  announce(window, { portfolio: 'Default', tone, message: 'Done.', warnings: [] });
  return window;
}

beforeEach(() => void delete system.app.dock);

test.each(['refused', 'unsupported'])(
  'where notifications are %s, the frame flashes until it has the focus',
  (how) => {
    system.notifications = how;
    const window = tell('error');
    expect(window.flashFrame.mock.calls).toEqual([[true]]);
    window.emit('focus');
    expect(window.flashFrame.mock.calls).toEqual([[true], [false]]);
  },
);

test('on macOS the dock bounces, and goes on only for bad news', () => {
  system.notifications = 'refused';
  system.app.dock = { bounce: vi.fn() };
  tell('info');
  tell('error');
  expect(system.app.dock.bounce.mock.calls).toEqual([['informational'], ['critical']]);
});

test('nothing flashes after a notification, or while the user is in the window', () => {
  system.notifications = 'shown';
  expect(tell('error').flashFrame).not.toHaveBeenCalled();
  system.notifications = 'refused';
  expect(tell('error', { focused: true }).flashFrame).not.toHaveBeenCalled();
});
