import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

function sameSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * The request's target below the token, or null when it is refused. Host stops DNS rebinding, Origin stops
 * other sites, and the token stops other users of this computer. A cookie would not do: it goes to every port.
 */
export function admit({ headers, method, url = '' }: IncomingMessage, address: URL): string | null {
  if (headers.host !== address.host) return null;
  const originFits = headers.origin === undefined ? method === 'GET' : headers.origin === address.origin;
  if (!originFits || !sameSecret(url.slice(0, address.pathname.length), address.pathname)) return null;
  return url.slice(address.pathname.length - 1);
}
