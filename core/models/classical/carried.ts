/** A state that is carried from day to day holds only while the returns behind it stand. */
import * as z from 'zod';
import type { ForecastRequest } from '../../forecast/forecaster.ts';
import type { Panel } from '../../market/panel.ts';

const originSchema = z.object({
  identity: z.string(),
  firstDate: z.string(),
  lastDate: z.string(),
  checksums: z.array(z.number()),
});

type Origin = z.output<typeof originSchema>;

const identityOf = ({ panel, settings }: ForecastRequest) =>
  JSON.stringify([settings.model, settings.window, panel.assets]);

/** Per asset. A hash would cost more than the day's work that it is there to save. */
function checksumsOf({ dates, returns }: Panel, firstDate: string, lastDate: string): number[] {
  const [first, last] = [dates.indexOf(firstDate), dates.lastIndexOf(lastDate)];
  if (first < 0 || last < 0) return [];
  return returns.map((y) => {
    let total = 0;
    for (let t = first; t <= last; t++) total += (Number.isNaN(y[t]) ? Math.PI : y[t]) * (t - first + 1);
    return total;
  });
}

/** Says which returns a state rests on. */
export const originOf = (request: ForecastRequest, firstDate: string, lastDate: string): Origin => ({
  identity: identityOf(request),
  firstDate,
  lastDate,
  checksums: checksumsOf(request.panel, firstDate, lastDate),
});

/** The request's memory with the number of the window's days that came after it, or why it cannot be used. */
export function recallState<State>(
  request: ForecastRequest,
  dates: string[],
  schema: z.ZodType<State>,
): { origin: Origin; state: State; newDays: number } | string {
  const past = z.object({ origin: originSchema, state: schema }).safeParse(request.memory).data;
  if (past?.origin.identity !== identityOf(request))
    return 'There are no earlier estimates of this model for these assets and this window.';
  const { firstDate, lastDate, checksums } = past.origin;
  const last = dates.lastIndexOf(lastDate);
  if (last < 0) return 'The earlier estimates are of a day outside the window.';
  const now = checksumsOf(request.panel, firstDate, lastDate);
  if (checksums.some((checksum, i) => checksum !== now[i]))
    return 'The returns behind the earlier estimates have changed.';
  return { origin: past.origin, state: past.state as State, newDays: dates.length - 1 - last };
}
