import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

export interface PageFile {
  body: Uint8Array<ArrayBuffer>;
  type: string;
}

/** The built renderer by URL path, in memory: no request ever becomes a path on disk. */
export type Page = Map<string, PageFile>;

export function loadPage(folder = fileURLToPath(new URL('../dist/renderer', import.meta.url))): Page {
  if (!existsSync(join(folder, 'index.html'))) throw new Error('The app is not built. Run "npm run build".');
  return new Map(
    readdirSync(folder).map((name) => [
      name === 'index.html' ? '/' : `/${name}`,
      {
        body: readFileSync(join(folder, name)),
        type: MEDIA_TYPES[extname(name)] ?? 'application/octet-stream',
      },
    ]),
  );
}

/** `connect` is where the page may send requests: to the loopback host, or in the window nowhere. */
export function securityHeaders(connect: 'self' | 'none'): Record<string, string> {
  return {
    'Content-Security-Policy': [
      "default-src 'none'",
      "script-src 'self'",
      "style-src 'self'",
      // A chart becomes a picture by way of an image made in the page.
      "img-src 'self' blob: data:",
      "font-src 'self'",
      `connect-src '${connect}'`,
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'none'",
    ].join('; '),
    'Cache-Control': 'no-store',
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cross-Origin-Resource-Policy': 'same-origin',
    'Referrer-Policy': 'same-origin',
    'X-Content-Type-Options': 'nosniff',
  };
}
