import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeWithShared, sharedPath } from '../../support/shared.ts';
import { PAPER_ASSETS, readPanel } from '../../support/real-data.ts';
import {
  covarianceOf,
  EQUAL,
  panelOf,
  sampleReport,
  score,
  simulatedPanel,
  trackOf,
  TRUTH,
} from './inputs.ts';

const near = (value) => expect.closeTo(value, 10);
const logNormal = (y, variance) => -0.5 * (Math.log(2 * Math.PI * variance) + y ** 2 / variance);

it('matches a day worked by hand', async () => {
  const panel = panelOf([[-3, 1]], [[4, 1, 0.5]]);
  const { models } = await score(panel, [trackOf('m', panel, covarianceOf(1, 4, 0), [0.11, 0.21]), EQUAL]);
  // Minimum variance holds (0.8, 0.2). Cash earns 0.01, so the target takes (0.45, 0.225).
  expect(models.m).toMatchObject({
    logScore: near(logNormal(-3, 1) + logNormal(1, 4)),
    qlike: near(Math.log(4) + 9 + 1 / 4),
    minimumVariance: near(2.2 ** 2),
    minimumVarianceRealized: near(0.64 * 4 + 0.04 + 2 * 0.16),
    calibrationEqualWeight: near(1 / 1.25),
    calibrationMinimumVariance: near(2.2 ** 2 / 0.8),
    targets: [
      {
        cumulativeObjective: near(0.45 ** 2 * 4 + 0.225 ** 2 + 2 * 0.45 * 0.225),
        earnedReturn: near(-1.35 + 0.225 + 0.325 * 0.01),
        grossExposure: near(0.675),
      },
    ],
  });
  expect(models.m.valueAtRisk.map(({ breaches }) => breaches)).toEqual([0, 0, 1, 1]);
  expect(models.equal).toMatchObject({
    logScore: null,
    qlike: null,
    calibrationEqualWeight: null,
    valueAtRisk: null,
    minimumVariance: near(1),
    minimumVarianceRealized: near(7 / 4),
    targets: [
      { cumulativeObjective: near(7 / 9), earnedReturn: near(-1.99 / 3), grossExposure: near(2 / 3) },
    ],
  });
});

it('holds a forecast of two days against their sums, and states its variances by the day', async () => {
  const panel = panelOf(
    [
      [-1, 2],
      [-2, -1],
    ],
    [
      [1, 1, 0],
      [4, 1, 0.5],
    ],
  );
  const track = trackOf('m', { dates: panel.dates.slice(0, 1) }, covarianceOf(1, 4, 0), [0.22, 0.42]);
  const { m } = (await score(panel, [track], { horizon: 2 })).models;
  // The realized matrices sum to (5, 2; 1). The night scales their variances by 1 and 2.5.
  expect(m).toMatchObject({
    logScore: near(logNormal(-3, 1) + logNormal(1, 4)),
    qlike: near(Math.log(4) + 5 + 5 / 4),
    minimumVariance: near(2.2 ** 2 / 2),
    minimumVarianceRealized: near((0.64 * 5 + 0.04 * 2 + 2 * 0.16) / 2),
    targets: [{ earnedReturn: near((-1.35 + 0.225 + 0.325 * 0.02) / 2), grossExposure: near(0.675) }],
  });
});

it('finds the true covariance calibrated, with the entropy as its score', async () => {
  const panel = simulatedPanel(4000);
  const scaled = (factor) => trackOf(`x${factor}`, panel, covarianceOf(factor, 4 * factor, factor));
  const { models } = await score(panel, [trackOf('true', panel, TRUTH), scaled(0.6), scaled(1.3)]);
  expect(models.true.logScore).toBeCloseTo(-Math.log(2 * Math.PI * Math.E * Math.sqrt(3)), 1);
  expect(models.true.calibrationEqualWeight).toBeCloseTo(1, 1);
  for (const { kupiec } of models.true.valueAtRisk) expect(kupiec).toBeGreaterThan(0.01);
  // A forecast of the trading hours alone would win against unscaled realized measures.
  expect(models.true.qlike).toBeLessThan(Math.min(models['x0.6'].qlike, models['x1.3'].qlike));
});

it('ranks, tests and reads a clear contest', async () => {
  const { ranking, models, reading, warnings } = await sampleReport();
  expect(ranking).toEqual(['true', 'low', 'equal']);
  expect(ranking.map((id) => models[id].logScoreConfidenceSet?.included)).toEqual([true, false, undefined]);
  expect(models.true.logScoreComparison.lossDifference).toEqual(
    near(models.low.logScore - models.true.logScore),
  );
  expect(models.equal.minimumVarianceComparison.statistic).toBeGreaterThan(3);
  expect(models.low.logScoreComparison).toBeNull();
  expect(reading).toMatch(/TRUE had the best log score .* stands alone.* lead over LOW is significant/);
  expect(reading).toMatch(
    /what TRUE forecast, which is not clearly.*what LOW forecast, so it understated.*too many/,
  );
  expect(warnings).toEqual([]);
});

it('claims no winner in a close contest or a short one', async () => {
  const read = async (days) => {
    const panel = simulatedPanel(days);
    const wobbling = (phase) => (t) => covarianceOf(1, (t + phase) % 2 ? 3.5 : 4.5, 1);
    return (
      await score(
        panel,
        [0, 1].map((phase) => trackOf(`m${phase}`, panel, wobbling(phase))),
      )
    ).reading;
  };
  expect(await read(200)).toMatch(/log score \(\S+\), but the data cannot tell it apart from M/);
  expect(await read(20)).toMatch(/too few days to test/);
});

it('scores only genuine returns, and counts the rest', async () => {
  const panel = panelOf(
    [
      [1, 1],
      [2, NaN],
      [1, 50],
      [NaN, NaN],
      [9, 9],
      [1, 3],
    ],
    [
      [1, 1, 0],
      [1, 0, 0],
      [1, 1, 1],
    ],
  );
  const { models, wholePeriod, warnings } = await score(panel, [trackOf('m', panel, TRUTH), EQUAL]);
  expect(wholePeriod).toMatchObject({
    days: 6,
    completeDays: 2,
    partialDays: 2,
    realizedDays: 3,
    minimumVarianceLoss: 'realized',
  });
  expect(models.m.daily.logScore.slice(1, 5)).toEqual([
    near(logNormal(2, 1)),
    near(logNormal(1, 1)),
    null,
    null,
  ]);
  for (const { daily } of Object.values(models))
    expect(daily.equalWeightReturn).toEqual([1, 2, 1, null, null, 2]);
  expect(models.m.valueAtRisk[0].expected).toEqual(near(0.2));
  // All is in the first asset, whose gap is earned in full.
  expect(models.m.daily.value[5]).toEqual(near(Math.exp(0.14)));
  expect(warnings.join(' ')).toMatch(/On 4 of 6 days some return is missing.*only the 3 of 6 days/);
});

it('splits the whole into periods, and says what it could not do', async () => {
  const panel = simulatedPanel(90);
  const periods = [
    { from: '2019-01-01', to: panel.dates[39] },
    { from: '2001-01-01', to: '2001-12-31' },
    { from: panel.dates[40], to: '2030-01-01' },
  ];
  const tracks = [trackOf('m', panel, TRUTH), trackOf('flat', panel, TRUTH, [0.01, 0.01])];
  const scores = await score(panel, tracks, { periods, against: 'dcc' });
  const { m, flat } = scores.models;
  const [early, late] = m.periods;
  expect(scores.periods.map(({ days }) => days)).toEqual([40, 50]);
  expect(m.logScore).toEqual(near((40 * early.logScore + 50 * late.logScore) / 90));
  expect(m.targets[0].cumulativeObjective).toEqual(
    near(early.targets[0].cumulativeObjective + late.targets[0].cumulativeObjective),
  );
  expect(100 + m.returnAfterCosts).toEqual(
    near((100 + early.returnAfterCosts) * (1 + late.returnAfterCosts / 100)),
  );
  expect(flat.targets[0].cumulativeObjective).toBeNull();
  expect(scores.warnings.join(' ')).toMatch(
    /dcc did not run.*No day from 2001-01-01.*FLAT: on 90 of 90 days every/,
  );
});

it('refuses forecasts for other days', async () => {
  const panel = simulatedPanel(3);
  const late = trackOf('m', { dates: [...panel.dates.slice(1), '2020-02-01'] }, TRUTH);
  await expect(score(panel, [late])).rejects.toThrow('not for the days');
});

it('gives plain, repeatable data whatever is missing', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 1, max: 45 }),
      fc.array(fc.tuple(fc.nat(4), fc.nat(44))),
      async (days, holes) => {
        const panel = simulatedPanel(days);
        const series = [...panel.returns, ...panel.realizedVariance, ...panel.realizedCorrelation];
        for (const [k, t] of holes) series[k][t] = NaN;
        const tracks = [EQUAL, trackOf('m', panel, TRUTH), trackOf('n', panel, covarianceOf(2, 3, 0))];
        const text = JSON.stringify(await score(panel, tracks));
        expect(JSON.parse(text)).toEqual(await score(panel, tracks));
        expect(text).not.toMatch(/NaN|undefined|Infinity/);
      },
    ),
    { seed: 1, numRuns: 40 },
  ));

describeWithShared("the paper's 500 days", () => {
  it('give equal weight the published objective, in all and in both periods', async () => {
    const panel = await readPanel(sharedPath('data', 'nss_heavy_10'), PAPER_ASSETS);
    const periods = [
      { from: '2008-01-09', to: '2008-07-31' },
      { from: '2008-08-01', to: '2009-12-31' },
    ];
    const { equal } = (await score(panel, [EQUAL], { first: panel.dates.length - 500, rate: 2, periods }))
      .models;
    expect(equal.targets[0].cumulativeObjective).toBeCloseTo(1424.6, 1);
    expect(equal.periods.map(({ targets }) => Math.round(targets[0].cumulativeObjective))).toEqual([
      176, 1248,
    ]);
  });
});
