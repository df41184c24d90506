import type { BacktestReport } from '../core/desk/api.ts';

/** An object's JSON without its closing brace, so that more fields can follow. It must have a field. */
const opened = (fields: object) => JSON.stringify(fields).slice(0, -1);

/** In pieces of at most a day's matrix, since the whole can be longer than any string. NaN becomes null. */
export function* backtestJson({ tracks, models, ...report }: BacktestReport): Generator<string> {
  yield `${opened(report)},"models":{`;
  for (const [m, [id, scores]] of Object.entries(models).entries()) {
    yield `${m ? ',' : ''}${JSON.stringify(id)}:${opened(scores)}`;
    const days = tracks?.find((track) => track.id === id)?.days;
    for (const part of tracks ? (['mean', 'covariance'] as const) : []) {
      yield `,"${part}":${days ? '[' : 'null'}`;
      for (const [t, day] of days?.entries() ?? []) yield (t ? ',' : '') + JSON.stringify(day[part]);
      if (days) yield ']';
    }
    yield '}';
  }
  yield '}}';
}
