import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../core/errors.ts';
import { FileHandles } from '../file-handles.ts';
import type { Backend } from '../page-call.ts';
import { securityHeaders, type Page } from '../page.ts';
import { admit } from './guard.ts';
import { routes } from './routes.ts';

const LOOPBACK = '127.0.0.1';

export interface LoopbackHost {
  /** It ends in the token. */
  address: string;
  close(): Promise<void>;
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const causes: Record<string, string> = {
      EADDRINUSE: 'is in use',
      EACCES: 'is reserved',
      ERR_SOCKET_BAD_PORT: 'is not between 0 and 65535',
    };
    const cause = causes[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? new InputError(`Port ${port} ${cause}. Choose another, or leave out --port.`) : error;
  }
  return (server.address() as AddressInfo).port;
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(reason);
}

/** Serves the page and the desk to a browser on this computer. Port 0 takes any free one. */
export async function startHost(desk: Backend['desk'], page: Page, port = 0): Promise<LoopbackHost> {
  const server = createServer();
  const token = randomBytes(24).toString('base64url');
  const address = new URL(`http://${LOOPBACK}:${await listen(server, port)}/${token}/`);
  const backend = { desk, files: new FileHandles() };

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(securityHeaders('self'))) response.setHeader(name, value);
    const target = admit(request, address);
    if (target === null) return refuse(response, 403, 'Open the whole address that "mrsv serve" printed.');
    const { pathname, searchParams: query } = new URL(address.origin + target);
    const route = request.method === 'POST' && routes.get(pathname);
    if (route) return route(backend, { request, response, query });
    const file = request.method === 'GET' && page.get(pathname);
    if (!file) return refuse(response, 404, 'Not found.');
    response.writeHead(200, { 'Content-Type': file.type }).end(file.body);
  }

  server.on('request', (request, response) => {
    respond(request, response).catch((error: Error) =>
      refuse(response, error instanceof InputError ? 400 : 500, backend.files.withoutStaging(error.message)),
    );
  });

  return {
    address: address.href,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
      backend.files.close();
    },
  };
}
