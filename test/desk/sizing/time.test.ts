import { expect, it } from 'vitest';
import { countdown } from '../../../core/mcmc/countdown.ts';
import { backtestTime } from '../../../core/backtest/time.ts';
import { forecastTime } from '../../../core/desk/sizing/forecast.ts';
import { isLong, JOB_SECONDS, SPREAD } from '../../../core/forecast/cost.ts';
import { SWEEP_SECONDS } from '../../../core/models/mrsv/descriptor.ts';
import { CHAIN_SECONDS } from '../../../core/models/sv/engine.ts';
import { machineWith, sizedJob } from './workloads.ts';

/** Without the spread and the overhead. */
const bare = ({ least, most }) => [least / SPREAD.fast, most / SPREAD.slow].map((end) => end - JOB_SECONDS);
const paper = (choices = {}) => sizedJob(9, 2242, { model: 'mrsv-l1-s', ...choices });

it('counts the sweeps of a fixed run, in waves of chains that have a core each', () => {
  const job = paper({ draws: 900, burnIn: 100 });
  const chain = 1000 * SWEEP_SECONDS.plain + CHAIN_SECONDS;
  const waves = (threads, cores) =>
    bare(forecastTime(job, { threads, cores })).map((end) => +(end / chain).toFixed(6));
  expect([waves(1, 8), waves(3, 8), waves(8, 8), waves(8, 2)]).toEqual([4, 2, 1, 2].map((n) => [n, n]));
});

it('runs on to the cap when the fit chooses its own length', () => {
  const [least, most] = bare(forecastTime(paper(), machineWith(8)));
  expect(most).toBeGreaterThan(2 * least);
});

it("does not call the paper's next morning long, but does its cold fit and a wide warm one", () => {
  const machine = machineWith(8, 2);
  expect(isLong(forecastTime(paper(), machine, 3))).toBe(false);
  expect(isLong(forecastTime(paper(), machineWith(8, 1)))).toBe(true);
  expect(isLong(forecastTime(sizedJob(80, 2500, { model: 'mrsv-l1-s' }), machine, 3))).toBe(true);
});

it("shares a backtest's legs between threads, but not one leg", () => {
  expect(bare(backtestTime([30, 30, 30, 30], machineWith(8, 2)))[0]).toBeCloseTo(60);
  expect(bare(backtestTime([100, 1, 1], machineWith(8, 8)))[0]).toBeCloseTo(100);
});

it('counts down to the next check and to the cap, through further rounds', () => {
  let seconds = 50;
  const timed = countdown({ burnIn: 20, draws: 80, more: 100, cap: 280 }, () => 1000 * seconds);
  const after = (sweeps, planned) => {
    seconds = 50 + sweeps;
    const { secondsLeft, mostSecondsLeft } = timed({ stage: 'Sampling', done: sweeps / planned });
    return secondsLeft === undefined ? undefined : [secondsLeft, mostSecondsLeft].map(Math.round);
  };
  expect([after(0, 100), after(1, 100)]).toEqual([undefined, undefined]);
  expect(after(40, 100)).toEqual([60, 260]);
  expect(after(100, 100)).toEqual([0, 200]);
  expect(after(110, 200)).toEqual([90, 190]);
  expect(after(200, 200)).toEqual([0, 100]);
  expect(after(210, 300)).toEqual([90, 90]);
});
