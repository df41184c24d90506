import { expect, test } from 'vitest';
import { dateOf, dayOf } from '../../core/market/calendars/days.ts';
import type { Panel } from '../../core/market/panel.ts';
import { stoppedAssets } from '../../core/market/stopped.ts';

const DAYS = 40;
const dates = Array.from({ length: DAYS }, (_, t) => dateOf(dayOf('2024-01-01') + t));

/** Each asset has a return on every day up to its own last one. */
function panelEnding(lastDays: Record<string, number>): Panel {
  const returns = Object.values(lastDays).map((last) =>
    Float64Array.from(dates, (_, t) => (t <= last ? 1 : NaN)),
  );
  return { assets: Object.keys(lastDays), dates, returns, realizedVariance: [], realizedCorrelation: [] };
}

test('an asset has stopped after more than 14 days without a price', () => {
  const panel = panelEnding({ Trading: 39, OnHoliday: 25, Stopped: 24, Unlisted: -1 });
  expect(stoppedAssets(panel)).toEqual([{ asset: 'Stopped', lastDate: '2024-01-25' }]);
});

test('no asset has stopped if all have', () => {
  expect(stoppedAssets(panelEnding({ A: 3, B: 10 }))).toEqual([]);
});
