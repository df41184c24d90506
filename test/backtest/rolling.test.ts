import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { beforeAll, describe, expect, it } from 'vitest';
import { daysToForecast, legsLeft } from '../../core/backtest/schedule.ts';
import { openDesk } from '../../core/desk/desk.ts';
import { CancelledError } from '../../core/errors.ts';
import { allSeries, sliceDays } from '../../core/market/select.ts';
import { listModels } from '../../core/models/registry.ts';
import { inlineRunner } from '../../core/tasks.ts';
import { createPool } from '../../workers/pool.ts';
import { samplePanel } from '../support/forecasting.ts';
import { scratchFolder, writeTidy } from '../support/tidy-files.ts';

const modelChoices = await listModels();

let panel;
beforeAll(async () => (panel = await samplePanel(3, 140)));

const newDesk = (runner = inlineRunner, database = ':memory:') => openDesk({ database, runner });
const run = (desk, data, models, options = {}, more = {}) =>
  desk.call(
    'backtest',
    { paths: writeTidy(data), settings: { window: 115 }, backtest: { models }, tracks: true, ...more },
    options,
  );

const firstDayOf = (total, choice) => daysToForecast(total, choice).from;

describe('the schedule', () => {
  it('forecasts what a window leaves, the days asked for, or the last third', () => {
    const firsts = [{ window: 1742 }, { days: 10, window: 1742 }, {}].map((choice) =>
      firstDayOf(2242, choice),
    );
    expect([...firsts, firstDayOf(300, {})]).toEqual([1742, 2232, 1742, 200]);
    expect(() => firstDayOf(100, { window: 100 })).toThrow('shorter window');
    expect(() => firstDayOf(100, { days: 50 })).toThrow('at most 40 days');
  });

  it('cuts what is left at the cold starts and around what is done', () => {
    expect(legsLeft({ from: 100, to: 260 }, (t) => t >= 130 && t < 140).map(Object.values)).toEqual([
      [100, 125],
      [125, 130],
      [140, 250],
      [250, 260],
    ]);
  });
});

describe('a backtest', () => {
  it('never looks ahead, with any model', async () => {
    const models = modelChoices.map(({ id }) => id);
    const short = sliceDays(panel, 0, 125);
    const changed = sliceDays(short, 0);
    for (const series of allSeries(changed)) for (let t = 119; t < 125; t++) series[t] *= 0.6;
    const [one, other] = [await run(newDesk(), short, models), await run(newDesk(), changed, models)];
    expect(one.tracks.map(({ id }) => id)).toEqual(models);
    one.tracks.forEach(({ id, days }, n) => {
      // Day 119 is the first changed, and its own forecast was made the evening before.
      expect(other.tracks[n].days.slice(0, 5), id).toEqual(days.slice(0, 5));
      // Ledoit-Wolf takes the change in at its next weekly estimate.
      const next = id === 'ledoit-wolf' ? 9 : 5;
      expect(other.tracks[n].days[next].covariance, id).not.toEqual(days[next].covariance);
    });
  });

  it('computes only new days, and gives what one run on any threads gives', async () => {
    const models = ['mrsv-l1-s', 'dcc', 'equal'];
    const desk = newDesk();
    await run(desk, sliceDays(panel, 0, 120), models);
    const extended = await run(desk, panel, models);
    const pool = createPool({ threads: 3 });
    const whole = await run(newDesk(pool), panel, models);
    await pool.close();
    expect([extended.computedDays, whole.computedDays]).toEqual([2 * 20, 2 * 25]);
    expect([extended.tracks, extended.models]).toEqual([whole.tracks, whole.models]);
    expect((await run(desk, panel, models)).computedDays).toBe(0);
    expect((await desk.call('latestBacktest', {})).models).toEqual(whole.models);

    const revised = sliceDays(panel, 0);
    revised.returns[0][130] += 1;
    expect((await run(desk, revised, models)).computedDays).toBe(2 * 9);
  });

  it('reports progress with the time left, and keeps its days when cancelled', async () => {
    const desk = newDesk();
    const controller = new AbortController();
    const onProgress = ({ secondsLeft }) => secondsLeft > 0 && controller.abort();
    await expect(run(desk, panel, ['mrsv'], { signal: controller.signal, onProgress })).rejects.toThrow(
      CancelledError,
    );
    expect((await run(desk, panel, ['mrsv'])).computedDays).toBeLessThan(25);
  });

  it('gives the same result when killed half way and run again', async () => {
    const database = join(scratchFolder(), 'killed.db');
    const paths = writeTidy(panel);
    const request = {
      paths,
      settings: { window: 115, draws: 250 },
      backtest: { models: ['mrsv-l1-s'] },
      tracks: true,
    };
    const flags = [
      '--window',
      '115',
      '--draws',
      '250',
      '--models',
      'mrsv-l1-s',
      '--threads',
      '1',
      '--db',
      database,
    ];
    const desk = newDesk(inlineRunner, database);
    const child = spawn(
      process.execPath,
      [join(import.meta.dirname, '../../cli/main.ts'), 'backtest', ...paths, ...flags],
      { stdio: 'ignore' },
    );
    const exited = once(child, 'exit');
    const watcher = new Sqlite(database);
    while (child.exitCode === null && !watcher.prepare('SELECT 1 FROM run_days').get()) await sleep(10);
    watcher.close();
    child.kill('SIGKILL');
    await exited;

    const resumed = await desk.call('backtest', request);
    const unbroken = await newDesk().call('backtest', request);
    expect(resumed.computedDays).toBeGreaterThan(0);
    expect(resumed.computedDays).toBeLessThan(25);
    expect([resumed.tracks, resumed.models]).toEqual([unbroken.tracks, unbroken.models]);
  });

  it('goes on without a model that needs realized matrices, and says what stood in', async () => {
    const [returns] = writeTidy(sliceDays(panel, 0, 118));
    const report = await run(newDesk(), panel, ['heavy', 'mrsv', 'ewma'], {}, { paths: [returns] });
    expect([Object.keys(report.models), report.skipped.map(({ id }) => id)]).toEqual([
      ['mrsv', 'ewma'],
      ['heavy'],
    ]);
    expect(report.warnings.join()).toMatch(
      /heavy is left out.*MRSV had no realized measures on 3 days, and ran as msv/,
    );
    await expect(run(newDesk(), panel, ['heavy'], {}, { paths: [returns] })).rejects.toThrow(
      'heavy: It cannot forecast',
    );
  });
});
