import { expect, onTestFinished, test, vi } from 'vitest';

test('time zones never use the runtime’s own Temporal', async () => {
  const broken = new Proxy({}, { get: () => expect.unreachable('The native Temporal was used.') });
  vi.stubGlobal('Temporal', broken);
  onTestFinished(() => void vi.unstubAllGlobals());
  // The polyfill looks for a native one as it loads.
  const { Zone } = await import('../../../core/market/intraday/zone.ts');
  expect(new Zone('Europe/Berlin').offsetAt(Date.UTC(2024, 6, 1))).toBe(2 * 3_600_000);
});
