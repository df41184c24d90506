import type { Window } from '../../../../forecast/window.ts';
import { checksumsOf, type Memory } from '../../../../mcmc/memory.ts';
import { fittedDataOf } from '../../../sv/roll.ts';
import type { State } from '../../../sv/state.ts';
import type { Origins } from './origins.ts';

/**
 * The memory's checksums for the present assets: each misses the window's by as much as its day has been revised.
 * `places` says where the memory's series stand in the window, and `days[s]` where its day s does.
 */
export function translateMarks(
  { marks, snapshots }: Memory<State>,
  places: Origins,
  window: Window,
  days: Int32Array,
): Float64Array {
  const { dates, returns, data } = window;
  const checksumsIn = (each: Window) => checksumsOf(dates.length, fittedDataOf(each).series);
  const present = checksumsIn(window);
  if (places.assets.includes(-1)) {
    // The old checksums need the data of the asset that left. But a chain holds every return as it was.
    const { y } = snapshots[0].state;
    const revision = (s: number, t: number) =>
      Math.max(
        ...places.assets.map((place, asset) =>
          place < 0 ? 0 : Math.abs(y[asset][s] - data.y[place][t]) || 0,
        ),
      );
    return Float64Array.from(days, (t, s) => present[t] + revision(s, t));
  }
  const ofAssets = (series: Float64Array[]) => places.assets.map((place) => series[place]);
  const asBefore = checksumsIn({
    ...window,
    returns: ofAssets(returns),
    data: { ...data, x: ofAssets(data.x), w: places.pairs.map((place) => data.w[place]) },
  });
  return Float64Array.from(days, (t, s) => present[t] + marks[s] - asBefore[t]);
}
