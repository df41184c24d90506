import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startHost } from '../../../host/loopback/server.ts';
import { CancelledError, InputError } from '../../../core/errors.ts';
import { httpTransport } from '../../../renderer/transport/http.ts';
import { startDeskThread } from '../../../workers/desk-thread.ts';

const page = new Map([['/', { body: Buffer.from('the page'), type: 'text/html' }]]);
const folder = mkdtempSync(join(tmpdir(), 'mrsv-test-'));
const sample = ['returns.csv', 'realized_covariance.csv'].map(
  (name) => new File([readFileSync(join('resources/sample', name))], name),
);
let desk, host, transport;

beforeAll(async () => {
  desk = startDeskThread({ database: join(folder, 'desk.sqlite') });
  host = await startHost(desk, page);
  transport = httpTransport(host.address);
  // A browser adds Origin to every POST, and Node's fetch does not.
  const plainFetch = globalThis.fetch;
  globalThis.fetch = (url, init) => plainFetch(url, { ...init, headers: { Origin: new URL(url).origin } });
});

afterAll(async () => {
  await host.close();
  await desk.close();
  rmSync(folder, { recursive: true });
});

function statusOf(path, { method = 'GET', headers = {}, body = '' } = {}) {
  return new Promise((resolve, reject) => {
    const { port } = new URL(host.address);
    request({ host: '127.0.0.1', port, path, method, headers }, (response) =>
      resolve(response.resume().statusCode),
    )
      .on('error', reject)
      .end(body);
  });
}

const handlesOf = async (files, via = transport) =>
  (await via.takeDropped(files)).map(({ handle }) => handle);

test('serves the page on the loopback address, under a new token each time', async () => {
  const other = await startHost(desk, page);
  onTestFinished(() => other.close());
  expect(host.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  expect(new URL(other.address).pathname).not.toBe(new URL(host.address).pathname);
  const response = await fetch(host.address);
  expect(await response.text()).toBe('the page');
  expect(response.headers.get('content-security-policy')).toContain("default-src 'none'");
});

test('refuses a request without the token, or with another Host or Origin', async () => {
  const { pathname, origin } = new URL(host.address);
  const post = (headers, body = '{"name":"portfolios","input":{}}') =>
    statusOf(`${pathname}api/call`, { method: 'POST', headers, body });
  expect(await post({ Origin: origin })).toBe(200);
  expect(await post({})).toBe(403);
  expect(await post({ Origin: 'null' })).toBe(403);
  expect(await post({ Origin: origin, Host: 'other.invalid' })).toBe(403);
  expect(await statusOf('/')).toBe(403);
  expect(await statusOf(`/${'x'.repeat(32)}/`)).toBe(403);
  expect(await statusOf(`${pathname}../package.json`)).toBe(404);
  expect(await post({ Origin: origin }, '{')).toBe(400);
  expect(await post({ Origin: origin }, `"${'x'.repeat(2 << 20)}"`)).toBe(400);
});

test('says what to do when the port is taken', async () => {
  const port = Number(new URL(host.address).port);
  await expect(startHost(desk, page, port)).rejects.toStrictEqual(
    new InputError(`Port ${port} is in use. Choose another, or leave out --port.`),
  );
});

test('imports uploads under their own names, and returns typed arrays whole', async () => {
  const report = await transport.call('import', { paths: await handlesOf(sample) });
  expect(report.files.map(({ file }) => file).sort()).toEqual(['realized_covariance.csv', 'returns.csv']);
  expect(await transport.call('data', {})).toEqual(await desk.call('data', {}));
  const bad = await handlesOf([new File(['date,A\n2024-01-02,x\n'], 'bad.csv')]);
  await expect(transport.call('import', { paths: bad })).rejects.toThrow(/^bad\.csv/);
});

test('takes no path, no unknown call and no upload as a place to write', async () => {
  const [upload] = await handlesOf([new File([''], 'weights.csv')]);
  for (const [name, input] of [
    ['import', { paths: ['resources/sample'] }],
    ['export', { path: join(folder, 'weights.csv') }],
    ['export', { path: upload }],
  ]) {
    await expect(transport.call(name, input)).rejects.toThrow(/not chosen in this window/);
  }
  await expect(transport.call('constructor', {})).rejects.toBeInstanceOf(InputError);
  await expect(transport.call('data', null)).rejects.toBeInstanceOf(InputError);
  await expect(handlesOf([new File([''], '../up.csv')])).rejects.toThrow(/cannot be a file's name/);
});

test('cancels a fit when the page hangs up', async () => {
  let fit;
  const watched = await startHost({ call: (...args) => (fit = desk.call(...args)) }, page);
  onTestFinished(() => watched.close());
  const { portfolio } = await desk.call('importSample', {});
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  const call = httpTransport(watched.address).call('forecast', { portfolio }, options);
  await expect(call).rejects.toBeInstanceOf(CancelledError);
  await expect(fit).rejects.toBeInstanceOf(CancelledError);
  expect(await desk.call('latestForecast', { portfolio })).toBeNull();
});

test('removes uploads when it stops, and the page then says so', async () => {
  let stored;
  const brief = await startHost({ call: async (_, { paths }) => void ([stored] = paths) }, page);
  const via = httpTransport(brief.address);
  await via.call('import', { paths: await handlesOf(sample, via) });
  expect(existsSync(stored)).toBe(true);
  await brief.close();
  expect(existsSync(stored)).toBe(false);
  await expect(via.call('portfolios', {})).rejects.toThrow(/not answering/);
});
