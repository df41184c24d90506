import type { Carried } from '../../../../mcmc/memory.ts';
import { selectElements } from '../../../../mcmc/trace.ts';
import type { Model } from '../../../mrsv/model.ts';
import { reportedOf } from '../../../mrsv/reported.ts';
import type { Layout } from '../../../sv/layout.ts';

/** The earlier draws of the parameters, for the same assets in another order. */
export function reorderDraws(carried: Carried, model: Model, old: Layout, layout: Layout): Carried {
  const keysOf = ({ assets, pairs, measured }: Layout) => {
    // A name may hold a colon, and a pair's name depends on the order of the assets.
    const numbers = assets.map((name) => String(old.assets.indexOf(name)));
    return reportedOf({ ...model, pairs }, numbers, measured).flatMap(({ family, names }) =>
      names.map((name) => [family, ...name.split(':').sort()].join()),
    );
  };
  const places = new Map(keysOf(old).map((key, place) => [key, place]));
  const elements = keysOf(layout).map((key) => places.get(key));
  return { ...carried, traces: carried.traces.map((trace) => selectElements(trace, elements)) };
}
