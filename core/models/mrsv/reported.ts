import type { Family } from '../../mcmc/assessment.ts';
import type { Model } from './model.ts';
import type { Parameters } from '../sv/state.ts';
import type { Position } from './sampler/position.ts';
import { omegaOf } from './sampler/transition.ts';

/** One family of parameters as the paper reports it. */
export interface Reported extends Family {
  read(parameters: Parameters): number[];
}

/** The parameters that this model has on this data, in a fixed order. Variances are reported as deviations. */
export function reportedOf(model: Model, assets: string[], measured: Position['measured']): Reported[] {
  const pairs = model.pairs.map(({ i, j }) => `${assets[i]}:${assets[j]}`);
  const triangle = <T>(rows: T[][]) => rows.flatMap((row, a) => row.slice(0, a + 1));
  const factorNames = assets.flatMap((asset) =>
    Array.from({ length: model.factors }, (_, k) => (model.factors > 1 ? `${asset}:${k + 1}` : asset)),
  );
  const family = (
    name: string,
    names: string[],
    read: Reported['read'],
    kept: boolean | boolean[] = true,
  ) => {
    const keep = <T>(values: T[]) => values.filter((_, n) => (Array.isArray(kept) ? kept[n] : kept));
    return { family: name, names: keep(names), read: (parameters: Parameters) => keep(read(parameters)) };
  };
  const leverageCorrelations = (parameters: Parameters) =>
    omegaOf(parameters).flatMap((row, a) => parameters.lambda[a].map((lambda) => lambda / Math.sqrt(row[a])));
  return [
    family('mu', assets, ({ mu }) => mu),
    family('xi', assets, ({ x }) => x.bias, measured.x),
    family('phi', assets, ({ phi }) => phi),
    family('sigmaU', assets, ({ x }) => x.variance.map(Math.sqrt), measured.x),
    family('sigmaM', assets, ({ m }) => m.variance.map(Math.sqrt), model.mean !== 'constant'),
    family('lambda', factorNames, ({ lambda }) => lambda.flat()),
    family('leverageCorrelation', factorNames, leverageCorrelations),
    family('psi', triangle(assets.map((a) => assets.map((b) => `${a}:${b}`))), ({ psi }) => triangle(psi)),
    family('delta', pairs, ({ w }) => w.bias, measured.w),
    family('sigmaV', pairs, ({ w }) => w.variance.map(Math.sqrt), measured.w),
    family('sigmaZeta', pairs, ({ g }) => g.variance.map(Math.sqrt)),
    family('meanLevel', assets, ({ m }) => m.level, model.mean !== 'random-walk'),
    family('meanPersistence', assets, ({ m }) => m.persistence, model.mean === 'ar1'),
    family('correlationLevel', pairs, ({ g }) => g.level, model.correlation === 'ar1'),
    family('correlationPersistence', pairs, ({ g }) => g.persistence, model.correlation === 'ar1'),
  ].filter(({ names }) => names.length > 0);
}
