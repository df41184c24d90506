import { inWorkspace } from '../../core/numerics/workspace.ts';
import { median, report } from './context.ts';
import { simulatedPanel } from './simulated.ts';
import { tunedSampler } from './sweep.ts';

/** Every block runs equally often in any run of this many sweeps. */
const CYCLE = 6;
const TURNS = 7;

/** The sizes take turns, so that a drift in the machine's speed falls on all alike. */
function compare(native, sizes, measure) {
  const times = inWorkspace(() => {
    const samplers = sizes.map(({ assets, days }) =>
      tunedSampler(simulatedPanel(assets, days), { window: days }, 30),
    );
    const timeCycle = (sampler) => {
      const started = performance.now();
      for (let sweep = 0; sweep < CYCLE; sweep++) sampler.sweep(sweep);
      return (performance.now() - started) / CYCLE;
    };
    const turns = Array.from({ length: TURNS }, () => samplers.map(timeCycle));
    return sizes.map((_, n) => median(turns.map((turn) => turn[n])));
  });
  sizes.forEach((size, n) => {
    const power =
      n > 0 && Math.log(times[n] / times[n - 1]) / Math.log(size[measure] / sizes[n - 1][measure]);
    report(
      `  ${size.assets} assets, ${size.days} days`,
      times[n],
      native,
      power ? `${measure}^${power.toFixed(2)}` : '',
    );
  });
}

/** The time of a sweep on simulated markets, and the power at which it grew from the size before. */
export default function scaling(native) {
  compare(
    native,
    [2242, 22_420].map((days) => ({ assets: 9, days })),
    'days',
  );
  compare(
    native,
    [9, 20, 40, 90].map((assets) => ({ assets, days: 1000 })),
    'assets',
  );
}
