import Sqlite from 'better-sqlite3';
import { determinant, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it, vi } from 'vitest';
import { meanOf, sum } from '../../core/numerics/lists.ts';
import { commandLine } from '../cli/fixtures.ts';
import { randomPanel, returnsText } from './plain-models.ts';

vi.mock('../../core/models/registry.ts', async (original) => {
  const registry = await original();
  const { PLAIN_MODELS } = await import('./plain-models.ts');
  return { ...registry, modelFor: async (id) => PLAIN_MODELS[id] ?? registry.modelFor(id) };
});
vi.mock('../../workers/pool.ts', async () => {
  const { inlineRunner } = await import('../../core/tasks.ts');
  return { createPool: () => ({ ...inlineRunner, close() {} }) };
});

const near = (value) => expect.closeTo(value, 9);

async function deskWith(panel, days) {
  const { json, mrsv, file, path } = commandLine();
  const load = (data, count) =>
    json('import', file('returns.csv', returnsText(data, count)), '--units', 'percent');
  await load(panel, days);
  return { load, mrsv, path, backtest: (flags) => json('backtest', ...flags.split(' ')) };
}

/** The scores of one day, by inverting the matrix that the JSON gives. */
function plainScores(covariance, assets, y) {
  const matrix = new Matrix(assets.map((i) => assets.map((j) => covariance[i][j])));
  const precision = inverse(matrix);
  const weights = precision.sum('row').map((value) => value / precision.sum());
  const distance = Matrix.rowVector(y).mmul(precision).mmul(Matrix.columnVector(y)).get(0, 0);
  const squared = sum(weights.map((weight, k) => weight * y[k])) ** 2;
  return {
    weights,
    squared,
    logScore: -(Math.log(determinant(matrix)) + distance) / 2 / y.length - Math.log(2 * Math.PI) / 2,
    equal: sum(y) ** 2 / matrix.sum(),
    least: squared * precision.sum(),
  };
}

describe('a ragged book', () => {
  // S1 lists on day 70, S2 has its last price on day 84, and S3 is closed on days 66, 90 and 91.
  const panel = randomPanel(4, 130);
  panel.returns[1].fill(NaN, 0, 70);
  panel.returns[2].fill(NaN, 85);
  panel.returns[3].fill(NaN, 66, 67).fill(NaN, 90, 92);
  const listed = (t) => [0, 1, 2, 3].filter((i) => (i !== 1 || t > 70) && (i !== 2 || t < 100));

  it.each([1, 5])('is scored over %i days as a plain computation scores it', async (horizon) => {
    const { backtest } = await deskWith(panel);
    const { dates, models, ...report } = await backtest(`--models plain --days 64 --horizon ${horizon}`);
    const first = 130 - 64 - horizon + 1;
    expect([dates, report.horizon]).toEqual([panel.dates.slice(first, first + 64), horizon]);
    const { plain } = models;
    let before;
    const days = dates.map((_, n) => {
      const [t, covariance] = [first + n, plain.covariance[n]];
      const covered = [0, 1, 2, 3].map((i) => listed(t).includes(i));
      expect(plain.mean[n].map((value) => value !== null)).toEqual(covered);
      expect(covariance.map((row) => row.map((value) => value !== null))).toEqual(
        covered.map((a) => covered.map((b) => a && b)),
      );
      expect(covariance[0][3]).toBe(horizon / 2);
      const { weights } = plainScores(covariance, listed(t), listed(t));
      const all = [0, 1, 2, 3].map((i) => weights[listed(t).indexOf(i)] ?? 0);
      expect(plain.daily.weights[n]).toEqual(all.map(near));
      const turnover = sum(all.map((weight, i) => Math.abs(weight - (before ?? all)[i])));
      before = all;
      const growth = sum(all.map((weight, i) => weight * Math.exp((panel.returns[i][t] || 0) / 100)));
      const priced = listed(t).filter((i) => panel.returns[i][t - 1] && panel.returns[i][t + horizon - 1]);
      const y = priced.map((i) => sum(panel.returns[i].slice(t, t + horizon).filter(Boolean)));
      return { ...plainScores(covariance, priced, y), turnover, growth };
    });
    const mean = (field) => meanOf(days.map((day) => day[field]));
    expect(plain).toMatchObject({
      logScorePerAsset: near(mean('logScore')),
      minimumVarianceVolatility: near(Math.sqrt((365 * mean('squared')) / horizon)),
      minimumVarianceTurnover: near(mean('turnover')),
      calibrationEqualWeight: near(mean('equal')),
      calibrationMinimumVariance: near(mean('least')),
      returnAfterCosts: near(100 * (days.reduce((value, { growth }) => value * growth, 1) - 1)),
    });
    expect(plain.valueAtRisk[0].expected).toEqual(near(0.05 * Math.ceil(64 / horizon)));
    expect(report.warnings.join()).toContain('leave out S1, S2.');
  });

  it('compares models on the assets that all of them can forecast', async () => {
    const { backtest } = await deskWith(panel);
    const { skipped, models } = await backtest('--models plain,wary,ewma,equal --days 64');
    const joins = (rows) => 66 + rows.findIndex((row) => row[1]);
    // S1 has its 40th day with all the others on day 111, since S3 misses two.
    expect([skipped, joins(models.plain.mean)]).toEqual([[], 71]);
    expect([joins(models.wary.mean), joins(models.ewma.mean)]).toEqual([112, 112]);
    expect(Object.values(models).map(({ daily }) => joins(daily.weights))).toEqual([112, 112, 112, 112]);
    expect(models.plain.daily.logScore).toEqual(models.wary.daily.logScore);
  });

  it('sells a stopped asset beyond the turnover cap, and keeps to the bounds of the rest', async () => {
    const { backtest } = await deskWith(panel);
    const limits = '--max-turnover 0.01 --asset-bound S2=20%: --asset-bound S1=:10%';
    const { daily, infeasibleDays } = (await backtest(`--models plain --days 40 ${limits}`)).models.plain;
    expect([infeasibleDays, daily.weights[9][2] > 0.1999, daily.weights[10][2]]).toEqual([0, true, 0]);
    expect(daily.turnover.flatMap((turnover, n) => (turnover > 0.0101 ? n : []))).toEqual([10]);
  });
});

describe('a wide book', () => {
  const panel = randomPanel(52, 132);
  panel.returns[7].fill(NaN, 0, 122);
  const scoresOf = ({ models }) => Object.values(models).map(({ mean, covariance, ...scores }) => scores);
  const FLAGS = '--models plain,equal --window 120 --horizon 2';

  it.each([FLAGS, `${FLAGS} --max-turnover 0.05`])(
    'stores no matrix, and goes on to the same scores as with matrices: %s',
    async (flags) => {
      const { backtest, load, path } = await deskWith(panel, 124);
      await backtest(`${flags} --no-matrices`);
      await load(panel);
      const extended = await backtest(`${flags} --no-matrices`);
      const db = new Sqlite(path('desk.sqlite'));
      expect(db.prepare('SELECT max(length(forecast)) FROM run_days').pluck().get()).toBeLessThan(2500);
      db.close();
      expect(extended.models.plain).not.toHaveProperty('covariance');
      expect(extended.models.equal).not.toHaveProperty('mean');

      const whole = await backtest(flags);
      expect([extended.computedDays, whole.computedDays]).toEqual([8, 11]);
      expect([whole.models.plain.covariance.length, whole.models.equal.covariance]).toEqual([11, null]);
      expect(scoresOf(extended)).toEqual(scoresOf(whole));
    },
  );

  it('does again the days that another target, rate or outcome changes', async () => {
    const { backtest, load } = await deskWith(panel);
    const computed = async (more = '') => (await backtest(`${FLAGS} --no-matrices${more}`)).computedDays;
    expect([await computed(), await computed(), await computed(' --targets 0.2')]).toEqual([11, 0, 11]);
    const revised = structuredClone(panel);
    revised.returns[0][131] += 1;
    await load(revised);
    expect([await computed(), await computed(' --risk-free 2')]).toEqual([1, 11]);
  });

  it('rescores a few of its assets without refitting', async () => {
    const { backtest } = await deskWith(panel);
    const run = (more) => backtest(`${FLAGS} --no-matrices --assets S0,S1,S2 ${more}`);
    await run('--targets 0.1');
    const { computedDays, models } = await run('--targets 0.2 --max-weight 0.34');
    expect([computedDays, Math.max(...models.plain.daily.weights.flat())]).toEqual([0, near(0.34)]);
  });

  it('keeps no listing from the others for a model that cannot run', async () => {
    const wide = randomPanel(80, 110);
    wide.returns[7].fill(NaN, 0, 105);
    const { skipped, models } = await (await deskWith(wide)).backtest('--models plain,ewma,har --days 1');
    expect(skipped.map(({ id }) => id)).toEqual(['ewma', 'har']);
    expect(models.plain.daily.weights[0][7]).not.toBe(0);
  });

  it('gives matrices beyond 200 assets only if asked', async () => {
    const { backtest } = await deskWith(randomPanel(201, 61));
    expect((await backtest('--models plain --days 1')).models.plain).not.toHaveProperty('covariance');
    expect((await backtest('--models plain --days 1 --matrices')).models.plain.covariance[0]).toHaveLength(
      201,
    );
  });
});

it('takes its horizon from the flag alone, and refuses one beyond 21 days', async () => {
  const { backtest, mrsv } = await deskWith(randomPanel(2, 90));
  expect((await mrsv('settings', '--horizon', '5')).status).toBe(0);
  expect((await backtest('--models plain --days 1')).models.plain.covariance[0][0][1]).toBe(0.5);
  await expect(backtest('--horizon 22')).rejects.toThrow(/horizon.*21/i);
  await expect(backtest('--horizon 21 --days 11')).rejects.toThrow('at most 10 days');
  const { out } = await mrsv('backtest', '--models', 'plain', '--horizon', '3');
  expect(out).toMatch(/a horizon of 3 days.*separate spans of 3 days/s);
});
