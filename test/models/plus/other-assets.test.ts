import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { windowOf } from '../../../core/forecast/window.ts';
import { selectAssets, sliceDays } from '../../../core/market/select.ts';
import { columnOf } from '../../../core/mcmc/trace.ts';
import { descriptor as mrsv } from '../../../core/models/mrsv/descriptor.ts';
import { modelOf, PAPER_VARIANT } from '../../../core/models/mrsv/variants.ts';
import { shrinkJoiningPairs } from '../../../core/models/plus/pairwise/translation/joining-pairs.ts';
import { translateMemory } from '../../../core/models/plus/pairwise/translation/memory.ts';
import { modelSettingsSchema } from '../../../core/forecast/settings.ts';
import { correlationOf, fisherOf } from '../../../core/numerics/fisher.ts';
import { pairsOf } from '../../../core/numerics/pairs.ts';
import { testDesk } from '../../desk/fixtures.ts';
import { expectSound, forecastWith, samplePanel } from '../../support/forecasting.ts';
import { sampleDays } from '../../support/sample-days.ts';

const QUICK = { window: 100, chains: 1, draws: 10, burnIn: 2 };

let sample, names, memory;

/** Each digit is an asset of the sample. The memory is of day 100, and the sample has one more. */
const book = (digits, days = 100) =>
  sliceDays(
    selectAssets(
      sample,
      [...digits].map((digit) => names[digit]),
    ),
    0,
    days,
  );

function translate(panel, from = memory, choices = {}) {
  const model = modelOf(PAPER_VARIANT, panel.assets, modelSettingsSchema.parse(choices));
  return translateMemory(from, panel.assets, model, windowOf(panel, 100, model.pairs, true))?.memory;
}

beforeAll(async () => {
  sample = await samplePanel(5, 101);
  names = sample.assets;
  ({ memory } = await forecastWith(book('012'), { ...QUICK, burnIn: 150 }));
});

it('keeps paths, parameters and step sizes with their assets, and leaves the stored memory alone', () => {
  const before = structuredClone(memory);
  const [old, { state, tuning }] = [before.snapshots[0], translate(book('230')).snapshots[0]];
  const ends = (values) => [values[0], values[2]];
  expect(ends(state.h)).toEqual(ends(old.state.h).reverse());
  expect(ends(state.parameters.phi)).toEqual(ends(old.state.parameters.phi).reverse());
  expect(ends(tuning.logSizes.sigmaU)).toEqual(ends(old.tuning.logSizes.sigmaU).reverse());
  expect(state.g[1]).toEqual(old.state.g[1]);
  expect(state.parameters.psi[0][2]).toBe(old.state.parameters.psi[2][0]);
  expect(tuning.logSizes.hBlock[3]).toBe(old.tuning.logSizes.hBlock[3]);
  expect(memory).toEqual(before);
});

it.each(['0123', '21'])('has every step size that a fit of assets %s has', async (digits) => {
  const lengths = ({ snapshots }) =>
    Object.entries<number[]>(snapshots[0].tuning.logSizes).map(([name, sizes]) => [name, sizes.length]);
  const cold = await forecastWith(book(digits), { ...QUICK, model: mrsv.id });
  expect(lengths(translate(book(digits)))).toEqual(lengths(cold.memory));
});

it('carries the earlier draws by name to another order, and not to other assets', async () => {
  const placesIn = async (digits) =>
    Object.entries(
      (await forecastWith(book(digits), { ...QUICK, model: mrsv.id })).detail.parameters,
    ).flatMap(([family, list]) => list.map(({ name }) => `${family} ${name}`));
  const [old, now] = [await placesIn('012'), await placesIn('201')];
  const [a, b, c] = names;
  const [trace] = translate(book('201')).carried.traces;
  for (const [was, is] of [
    [`phi ${c}`, `phi ${c}`],
    [`delta ${c}:${a}`, `delta ${a}:${c}`],
    [`psi ${c}:${b}`, `psi ${b}:${c}`],
  ])
    expect(columnOf(trace, now.indexOf(is))).toEqual(columnOf(memory.carried.traces[0], old.indexOf(was)));
  expect(trace.values.every(Number.isFinite)).toBe(true);
  expect(translate(book('01')).carried).toBeNull();
});

it.each([
  ['210', 2, () => 'the order of the assets changed'],
  ['20', 30, () => `${names[1]} left`],
  ['1', 30, () => `${names[0]}, ${names[2]} left`],
  ['3024', 75, () => `${names[3]}, ${names[4]} joined and ${names[1]} left`],
])('goes on the next day with assets %s after %i sweeps', async (digits, burnIn, news) => {
  const result = await forecastWith(book(digits, 101), { ...QUICK, burnIn: undefined }, { memory });
  expect([result.start, result.forecast.convergence.burnIn]).toEqual(['warm', burnIn]);
  expect(result.startReason).toContain(`with 1 new day. Since that fit, ${news()}.`);
  expectSound(result);
});

it.each([
  ['201', 2],
  ['2013', 2],
  // The checksums cannot be redone without the asset that left, so only the return is noticed.
  ['20', 1],
])('notices revised days with assets %s', async (digits, days) => {
  const panel = book(digits);
  panel.returns[0][40] += 1;
  panel.realizedVariance[1][50] *= 2;
  expect((await forecastWith(panel, QUICK, { memory })).startReason).toContain(`${days} revised day`);
});

it('shrinks a joining asset’s correlations around the day that cannot hold them', () => {
  const path = (rho) => new Float64Array(200).fill(fisherOf(rho));
  const g = [path(0.5), path(0.7), path(0.7)];
  g[0][100] = fisherOf(-0.5);
  const [old, joining] = shrinkJoiningPairs(g, pairsOf(3), [false, false, true]);
  const rho = joining.map(correlationOf);
  expect(old).toBe(g[0]);
  expect(rho[0]).toBeCloseTo(0.7, 12);
  // Beside a correlation of −0.5, two equal ones must stay below 0.5.
  expect(rho[100]).toBeLessThan(0.49);
  expect(rho[100]).toBeGreaterThan(0.44);
  expect(rho[99] - rho[100]).toBeLessThan(0.01);
});

it('keeps zero correlations by name, and starts cold if they change among the assets that stay', async () => {
  const [a, b, c, d] = names;
  const zeros = {
    ...QUICK,
    zeroPairs: [
      [a, b],
      [c, d],
    ],
  };
  const zeroed = (await forecastWith(book('012'), zeros)).memory;
  const { start, forecast } = await forecastWith(book('3210'), zeros, { memory: zeroed });
  expect([start, forecast.base.covariance[0][1], forecast.base.covariance[2][3]]).toEqual(['warm', 0, 0]);
  expect([translate(book('210'), zeroed), translate(book('210'), memory, zeros)]).toEqual([
    undefined,
    undefined,
  ]);
});

it('translates nothing of the same assets, of none of them, or of another model', async () => {
  const other = (await forecastWith(book('012'), { ...QUICK, model: 'mrsv-l1-c' })).memory;
  expect([translate(book('012')), translate(book('34'))]).toEqual([undefined, undefined]);
  for (const from of [other, { format: 'mix 1' }, null]) expect(translate(book('10'), from)).toBeUndefined();
});

it('still starts cold for another seed, and for the paper’s model by its id', async () => {
  const run = (choices) => forecastWith(book('10'), { ...QUICK, ...choices }, { memory });
  expect(await run({ seed: 2 })).toMatchObject({ start: 'cold', startReason: expect.stringMatching(/seed/) });
  expect((await run({ model: mrsv.id })).start).toBe('cold');
});

it('fits other assets from cold if their chains do not converge', async () => {
  const { forecast } = mrsv;
  const spy = vi.spyOn(mrsv, 'forecast');
  onTestFinished(() => spy.mockRestore());
  spy.mockImplementation(async (request, context) => {
    const result = await forecast({ ...request, settings: { ...request.settings, ...QUICK } }, context);
    result.forecast.convergence.converged = result.start === 'cold';
    return result;
  });
  expect(await forecastWith(book('01'), { window: 100, chains: 1 }, { memory })).toMatchObject({
    start: 'cold',
    startReason: expect.stringMatching(/did not converge.* left\.$/),
  });
});

async function deskOfSample() {
  const { open, folder } = testDesk();
  const { call } = open({ forecasterFor: undefined });
  await call('import', { paths: sampleDays(folder, 0, 100, 4) });
  return (digits, model) =>
    call('forecast', { settings: { ...QUICK, model, assets: [...digits].map((digit) => names[digit]) } });
}

it('starts warm at the desk as assets join, leave and move', async () => {
  const run = await deskOfSample();
  await run('012', 'mrsv-plus');
  for (const digits of ['0123', '123', '321']) {
    const { start, forecast } = await run(digits, 'mrsv-plus');
    expect([start, forecast.base.model]).toEqual(['warm', mrsv.id]);
  }
  expect((await run('01', mrsv.id)).start).toBe('cold');
});

it.each([
  ['mrsv-plus', mrsv.id],
  [mrsv.id, 'mrsv-plus'],
])('starts warm at the desk on a switch from %s to %s', async (first, second) => {
  const run = await deskOfSample();
  await run('012', first);
  expect((await run('012', second)).start).toBe('warm');
});
