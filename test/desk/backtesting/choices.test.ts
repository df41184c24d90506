import { expect, it, onTestFinished } from 'vitest';
import { openDesk } from '../../../core/desk/desk.ts';
import { indicesTo } from '../../../core/numerics/lists.ts';
import { Random } from '../../../core/numerics/random.ts';
import { inlineRunner } from '../../../core/tasks.ts';
import { dateOf, scratch } from '../fixtures.ts';

async function deskWith(paths) {
  const desk = openDesk({ database: ':memory:', runner: inlineRunner });
  onTestFinished(() => desk.close());
  await desk.call('import', { paths });
  return desk;
}

function dailyReturns(assets, days) {
  const random = new Random(1);
  const rows = indicesTo(days).map((t) => [
    dateOf(t),
    ...indicesTo(assets).map(() => random.normal().toFixed(3)),
  ]);
  const header = ['date', ...indicesTo(assets).map((i) => `A${i}`)];
  return [scratch().file('returns.csv', [header, ...rows].join('\n'))];
}

const usualOf = (choices) => choices.filter(({ isUsual }) => isUsual).map(({ id }) => id);
const reasonsOf = (choices) => Object.fromEntries(choices.map(({ id, unsuited }) => [id, unsuited]));

it('runs every usual rival on a few assets with realized covariances', async () => {
  const choices = await (await deskWith(scratch().pair(0, 120))).call('backtestChoices', {});
  expect(usualOf(choices)).toEqual(
    expect.arrayContaining([
      'mrsv-plus',
      'mrsv-l1-s',
      'dcc',
      'heavy',
      'har',
      'ewma',
      'ledoit-wolf',
      'cm-iewma',
    ]),
  );
  expect(choices.filter(({ unsuited }) => unsuited)).toEqual([]);
});

it("on daily returns, runs only the rivals made for them, and still offers the paper's model", async () => {
  const desk = await deskWith(dailyReturns(3, 120));
  const reasons = reasonsOf(await desk.call('backtestChoices', { days: 900 }));
  for (const id of ['heavy', 'har', 'crsv']) expect(reasons[id]).toContain('realized covariances');
  expect(reasons['mrsv-l1-s']).toBeNull();
  const report = await desk.call('backtest', { settings: { model: 'ewma' }, backtest: { days: 2 } });
  expect([Object.keys(report.models), report.skipped]).toEqual([
    ['ewma', 'dcc', 'ledoit-wolf', 'cm-iewma', 'equal'],
    [],
  ]);
});

it('on a wide book, rules out what would be singular or take hours', async () => {
  const desk = await deskWith(dailyReturns(150, 400));
  const choicesFor = (days) => desk.call('backtestChoices', { settings: { model: 'cm-iewma' }, days });
  const [long, short] = [await choicesFor(300), await choicesFor(5)];
  expect([usualOf(long), usualOf(short)]).toEqual([0, 1].map(() => ['cm-iewma', 'ledoit-wolf']));
  expect(reasonsOf(long)).toMatchObject({
    ewma: expect.stringContaining('remembers about 74 days'),
    dcc: expect.stringContaining('window of 188 days for 150 assets. With 100'),
    msv: expect.stringMatching(/about [\d.]+ h of processor time/),
  });
  expect(reasonsOf(short)).toMatchObject({ dcc: null, msv: null });
});
