import type { Glossary } from '../../forecast/descriptor.ts';
import type { Family } from '../../mcmc/assessment.ts';
import { GLOSSARY as PAPER } from '../sv/glossary.ts';
import { phiOf, type Shared } from './model.ts';

export const GLOSSARY: Glossary = {
  mu: PAPER.mu,
  xi: PAPER.xi,
  sigmaU: PAPER.sigmaU,
  phi: PAPER.phi,
  sigmaOwn: ['An asset’s own volatility shocks', 'σ_own', 'Their daily standard deviation, in log variance.'],
  sigmaBook: ['The book’s volatility shocks', 'σ_book', 'Their daily standard deviation, in log variance.'],
  lambda: PAPER.lambda,
};

const SHARED: (Family & { read(shared: Shared): number[] })[] = [
  { family: 'phi', names: ['lasting'], read: (shared) => [phiOf(shared)] },
  {
    family: 'sigmaOwn',
    names: ['lasting', 'passing'],
    read: ({ ownLasting, ownPassing }) => [ownLasting, ownPassing].map(Math.exp),
  },
  {
    family: 'sigmaBook',
    names: ['lasting', 'passing', 'one day'],
    read: ({ bookLasting, bookPassing, bookDay }) => [bookLasting, bookPassing, bookDay].map(Math.exp),
  },
  {
    family: 'lambda',
    names: ['lasting', 'passing'],
    read: ({ lastingLeverage, passingLeverage }) => [lastingLeverage, passingLeverage],
  },
];

/** An asset without measures has no ξ or σ_u. */
export function familiesOf(assets: string[], isMeasured: boolean[]): Family[] {
  const measured = assets.filter((_, i) => isMeasured[i]);
  return [
    { family: 'mu', names: assets },
    { family: 'xi', names: measured },
    { family: 'sigmaU', names: measured },
    ...SHARED.map(({ family, names }) => ({ family, names })),
  ].filter(({ names }) => names.length > 0);
}

/** In the order of the families. */
export function parametersOf(
  shared: Shared,
  { mu, xi, measurePrecision }: Record<'mu' | 'xi' | 'measurePrecision', Float64Array>,
  measures: number[],
): number[] {
  const measured = measures.flatMap((count, i) => (count > 0 ? i : []));
  return [
    ...measures.map((_, i) => mu[i]),
    ...measured.map((i) => xi[i]),
    ...measured.map((i) => 1 / Math.sqrt(measurePrecision[i])),
    ...SHARED.flatMap(({ read }) => read(shared)),
  ];
}
