import * as z from 'zod';
import type { ForecastRequest } from '../forecast/forecaster.ts';
import { eigenOf, gramOf, rowsOf, transposeOf } from '../numerics/dense.ts';
import { sum } from '../numerics/lists.ts';
import { setAffine } from '../numerics/series.ts';
import { shrunkSpectrum } from '../numerics/shrinkage.ts';
import { inWorkspace } from '../numerics/workspace.ts';
import { originOf, recallState } from './classical/carried.ts';
import type { CompletedWindow } from './classical/completed.ts';
import type { Past } from './classical/outlook.ts';
import { type PackedMatrix, packed, packedSchema, unpacked } from './classical/packed.ts';
import { wide, type WideModel } from './classical/wide.ts';

const SAMPLE_DAYS = 500;
/** A backtest holds an estimate for a week, since each costs an eigendecomposition. */
const DAYS_HELD = 5;

/** Estimates are made for the history's 5th day, its 10th and so on, wherever a backtest begins or restarts. */
const ageOf = ({ panel, brief }: ForecastRequest) => (brief ? (panel.dates.length + 1) % DAYS_HELD : 0);

const stateSchema = z.object({ covariance: packedSchema });

/** The sample's second moments, with their eigenvectors kept and their eigenvalues shrunk. */
function shrunkCovariance({ returns, unknown }: CompletedWindow, from: number, to: number): PackedMatrix {
  const days = to - from;
  return inWorkspace(() => {
    const sample = gramOf(returns, from, to);
    sample.forEach((row, i) => (row[i] += sum(unknown[i].subarray(from, to))));
    const { values, vectors } = eigenOf(sample);
    shrunkSpectrum(values, days).forEach((value, k) =>
      setAffine(vectors[k], Math.sqrt(value / days), vectors[k], 0, 0, values.length),
    );
    return packed(gramOf(transposeOf(vectors)));
  });
}

/** Before shrinkage, which would take an eigendecomposition for every day. */
function pastOf({ dates, returns, unknown }: CompletedWindow): Past {
  function moving(i: number, j: number): Float64Array {
    const [a, b, own] = [returns[i], returns[j], unknown[i]];
    const product = (t: number) => a[t] * b[t] + (i === j ? own[t] : 0);
    // The first days have too few before them, and share the first whole sample.
    const first = Math.min(SAMPLE_DAYS, Math.ceil(dates.length / 5));
    const path = new Float64Array(dates.length);
    for (let t = 0, total = 0; t < path.length; t++) {
      path[t] = total / Math.min(t, SAMPLE_DAYS);
      total += product(t) - (t < SAMPLE_DAYS ? 0 : product(t - SAMPLE_DAYS));
    }
    return path.fill(path[first], 0, first);
  }
  const volatilities = returns.map((_, i) => moving(i, i).map((value) => Math.sqrt(Math.max(value, 0))));
  return {
    volatility: (i) => ({ value: volatilities[i] }),
    correlation: (i, j) => ({
      value: moving(i, j).map((value, t) => {
        const scale = volatilities[i][t] * volatilities[j][t];
        return scale > 0 ? value / scale : 0;
      }),
    }),
  };
}

/** Ledoit and Wolf (2022). */
const fit: WideModel['fit'] = (window, request) => {
  const { assets, dates } = window;
  const age = ageOf(request);
  const to = dates.length - age;
  const from = Math.max(to - SAMPLE_DAYS, 0);
  const past = age > 0 ? recallState(request, dates, stateSchema) : undefined;
  const isHeld = typeof past === 'object' && past.newDays === age;
  const { origin, state } = isHeld
    ? past
    : {
        origin: originOf(request, dates[from], dates[to - 1]),
        state: { covariance: shrunkCovariance(window, from, to) },
      };
  return {
    covariance: inWorkspace(() => rowsOf(unpacked(state.covariance, assets.length))),
    past: () => pastOf(window),
    parameters: { days: [['sample', to - from]] },
    start: isHeld ? 'warm' : 'cold',
    startReason: isHeld ? "The week's estimate still holds." : 'This model is estimated afresh.',
    memory: request.brief ? { origin, state } : null,
  };
};

export const descriptor = wide({
  id: 'ledoit-wolf',
  label: 'Ledoit-Wolf',
  description:
    'The covariance of the last two years, with its noise shrunk away. It takes any number of assets.',
  isUsualRival: true,
  parameters: { days: ['Sample', 'n', 'The days behind the covariance, each with the same weight.'] },
  holds: { series: 1, matrices: 4 },
  seconds({ assets, days }) {
    const [reading, estimating] = [1e-8 * assets * days + 1e-7 * assets ** 2, 8e-10 * assets ** 3];
    return { cold: reading + estimating, warm: reading + estimating / DAYS_HELD };
  },
  fit,
});
