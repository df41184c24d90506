import { fewestWholeDays } from '../../core/models/classical/rank.ts';
import { InputError } from '../../core/errors.ts';
import { Random } from '../../core/numerics/random.ts';

/** Quick models whose forecast depends on the last returns and on their memory. They join the registry by a mock. */
function forecastOf(id, { panel: { assets, returns }, settings: { horizon }, memory = 0 }) {
  const last = returns.map((series) => series.findLast((value) => !Number.isNaN(value)));
  const own = last.map((value) => 1 + value ** 2 / 4 + memory / 1000);
  const matrix = (link) => own.map((a, i) => own.map((_, j) => horizon * (link + (i === j ? a : 0))));
  const draws = own.map((a) => new Float32Array(199).map((_, n) => (Math.sqrt(horizon * a) * (n - 99)) / 80));
  const mean = last.map((value) => (horizon * value) / 10);
  return {
    forecast: { model: id, assets, mean, covariance: matrix(0.5) },
    detail: { returnDraws: draws },
    memory: memory + 1,
  };
}

const cost = (size) => ({ size, workspaceBytes: 0, seconds: { cold: 0, warm: 0 } });

export const PLAIN_MODELS = {
  plain: { id: 'plain', label: 'Plain', cost, forecast: async (request) => forecastOf('plain', request) },
  wary: {
    id: 'wary',
    label: 'Wary',
    cost,
    historyNeeded: { moves: 10, wholeDays: fewestWholeDays },
    async forecast(request) {
      const { dates, returns } = request.panel;
      const whole = dates.filter((_, t) => returns.every((series) => !Number.isNaN(series[t])));
      if (whole.length < fewestWholeDays(returns.length)) throw new InputError('Too few days.');
      return forecastOf('wary', request);
    },
  },
};

/** Returns alone, on every calendar day. */
export function randomPanel(size, days) {
  const random = new Random(size);
  const assets = Array.from({ length: size }, (_, i) => `S${i}`);
  return {
    assets,
    dates: Array.from({ length: days }, (_, t) =>
      new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10),
    ),
    returns: assets.map(() => new Float64Array(days).map(() => random.normal())),
    realizedVariance: assets.map(() => new Float64Array(days).fill(NaN)),
    realizedCorrelation: [],
  };
}

export const returnsText = ({ assets, dates, returns }, days = dates.length) =>
  [
    ['date', ...assets],
    ...dates.slice(0, days).map((date, t) => [date, ...returns.map((series) => series[t] || '')]),
  ].join('\n');
