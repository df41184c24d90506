import { createWriteStream } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'devalue';
import { InputError } from '../../core/errors.ts';
import { answerPageCall, type Backend } from '../page-call.ts';
import type { CallEvent } from '../protocol.ts';

const MAX_CALL_BYTES = 1 << 20;

interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  query: URLSearchParams;
}

async function readCall(request: IncomingMessage): Promise<object> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_CALL_BYTES) chunks.push(chunk);
  }
  if (size > MAX_CALL_BYTES) throw new InputError('The call is too large.');
  try {
    return Object(JSON.parse(Buffer.concat(chunks).toString())) as object;
  } catch {
    throw new InputError('The call is not JSON.');
  }
}

function sendJson(response: ServerResponse, value: unknown): void {
  response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(value));
}

/** One event a line, in devalue's JSON, which keeps typed arrays and NaN. Hanging up cancels the call. */
async function call(backend: Backend, { request, response }: Exchange): Promise<void> {
  const controller = new AbortController();
  response.on('close', () => controller.abort());
  const body = await readCall(request);
  response.writeHead(200, { 'Content-Type': 'application/x-ndjson' });
  const line = (event: CallEvent) => `${stringify(event)}\n`;
  const outcome = await answerPageCall(backend, body, {
    signal: controller.signal,
    onProgress: (progress) => response.write(line({ progress })),
  });
  response.end(line(outcome));
}

async function upload({ files }: Backend, { request, response, query }: Exchange): Promise<void> {
  const picked = files.stage(query.get('name') ?? '', 'read');
  await pipeline(request, createWriteStream(files.pathOf(picked.handle, 'read')));
  sendJson(response, picked);
}

function target({ files }: Backend, { response, query }: Exchange): void {
  sendJson(response, files.stage(query.get('name') ?? '', 'write'));
}

async function download({ files }: Backend, { response, query }: Exchange): Promise<void> {
  const path = files.pathOf(query.get('handle'), 'write');
  const body = await readFile(path).catch(() => {
    throw new InputError('There is nothing to download. Export again.');
  });
  // Antivirus software may still hold it. It then goes when the host closes.
  await rm(path).catch(() => {});
  response.writeHead(200, { 'Content-Type': 'application/octet-stream' }).end(body);
}

/** By path. All are POST. */
export const routes = new Map<string, (backend: Backend, exchange: Exchange) => void | Promise<void>>([
  ['/api/call', call],
  ['/api/upload', upload],
  ['/api/target', target],
  ['/api/download', download],
]);
