import type { Window } from '../../forecast/window.ts';
import type { FittedData } from '../../mcmc/memory.ts';
import { shockDay } from './shock-test.ts';
import type { Span } from '../../numerics/thread-team.ts';
import type { Observations } from '../../forecast/observations.ts';
import type { State } from './state.ts';
import { imposeReturns } from './missing-returns.ts';

/** Carries a state to another window. Copying whole days keeps every R_t positive definite. */
function rollState(state: State, sources: Int32Array, data: Observations): State {
  const runs = runsOf(sources);
  const roll = (path: Float64Array) => {
    const rolled = new Float64Array(sources.length);
    for (const { from, to } of runs)
      rolled.set(path.subarray(sources[from], sources[from] + to - from), from);
    return rolled;
  };
  const [h, g, m, y] = [state.h, state.g, state.m, state.y].map((paths) => paths.map(roll));
  for (let t = 1; t < sources.length; t++) {
    if (sources[t] !== sources[t - 1]) continue;
    // A new day starts near its realized variance, so that a crash does not have to be found by small steps.
    h.forEach((path, asset) => {
      const measured = data.x[asset][t] - state.parameters.x.bias[asset];
      path[t] = Number.isNaN(measured) ? path[t - 1] : 0.4 * path[t - 1] + 0.6 * measured;
    });
  }
  imposeReturns(y, data);
  return { parameters: state.parameters, h, g, m, y };
}

export function fittedDataOf(window: Window): FittedData<State> {
  const { dates, returns, data } = window;
  return {
    dates,
    // The returns as given, or a gap that the window's start moves into would look like a revision.
    series: [...returns, ...data.x, ...data.w],
    roll: (state, sources) => rollState(state, sources, data),
    shockDay: (newDays) => shockDay(window, newDays),
  };
}

/** The stretches of new days whose sources follow one another. */
function runsOf(sources: Int32Array): Span[] {
  const runs: Span[] = [];
  sources.forEach((source, t) => {
    if (t > 0 && source === sources[t - 1] + 1) runs[runs.length - 1].to++;
    else runs.push({ from: t, to: t + 1 });
  });
  return runs;
}
