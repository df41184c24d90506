import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect } from '@playwright/test';
import { sampleSlice, test } from './fixtures.ts';

test('the page has no Node, and can import only files that the user chose', async ({ app }, info) => {
  expect(await app.page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  const paths = sampleSlice(info.outputPath('unchosen'), 80);
  const outcome = await app.page.evaluate(
    (paths) => window.mrsv.call(1000, 'import', { paths }, () => {}),
    paths,
  );
  expect(outcome.failure.message).toMatch(/not chosen in this window/);
});

test('the window reaches no server, opens no other window and stays on its page', async ({ app }) => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  try {
    const fromSession = await app.electron.evaluate(
      ({ net }, url) => net.fetch(url).then(() => 'fetched', String),
      url,
    );
    expect(fromSession).toContain('ERR_BLOCKED_BY_CLIENT');
    await app.page.evaluate(async (url) => {
      await fetch(url).catch(() => {});
      window.open(url);
      location.href = url;
    }, url);
    await expect.poll(() => app.faults.join()).toContain("connect-src 'none'");
    const addresses = await app.electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows().map(({ webContents }) => webContents.getURL()),
    );
    expect(addresses).toEqual(['mrsv://app/']);
    expect(connections).toBe(0);
    app.faults.length = 0;
  } finally {
    server.close();
  }
});
