import { Matrix } from 'ml-matrix';
import { afterEach, expect, test, vi } from 'vitest';
import { Proposals } from '../../../core/mcmc/proposals.ts';
import { SHARED_PRIORS } from '../../../core/models/factor/model.ts';
import { BookParts } from '../../../core/models/factor/sampler/book-parts.ts';
import { OwnParts } from '../../../core/models/factor/sampler/own-parts.ts';
import { Position } from '../../../core/models/factor/sampler/position.ts';
import { samplerOf } from '../../../core/models/factor/sampler/sampler.ts';
import { Random } from '../../../core/numerics/random.ts';
import { inWorkspace } from '../../../core/numerics/workspace.ts';
import { geweke, GEWEKE_LIMIT } from '../../support/geweke.ts';
import { meanOf } from '../../support/laws.ts';
import { drawData, drawLatent, drawShared, logVariance, pointOf } from './plain.ts';

const DAYS = 12;

/** The first asset has everything but one day, the second lists late, and the third has no measures. */
const has = (series, asset, t) => t !== 5 && (asset !== 1 || t > 3) && (asset !== 2 || series === 'y');

/** Fixed, since a step size that depended on the starting point would be no Markov kernel. */
const TUNING = {
  logSizes: { 'own parts': [-0.2], 'own levels': [0.5], 'book parts': [-0.5] },
  shapes: {
    'own parts': Matrix.eye(3).to2DArray(),
    'own levels': [[1]],
    'book parts': Matrix.eye(5).to2DArray(),
  },
};

function statistics(point) {
  const { shared, book, assets, target } = point;
  const standard = Object.entries(SHARED_PRIORS).flatMap(([name, { mean, variance }]) => {
    const score = (shared[name] - mean) / Math.sqrt(variance);
    return [
      [name, score],
      [`${name}²`, score * score],
    ];
  });
  const steps = (path) => Math.log(meanOf([...path.subarray(1)].map((value, t) => (value - path[t]) ** 2)));
  const ofPaths = Object.entries({ ...book, own: assets[0].lasting, ownPassing: assets[2].passing }).flatMap(
    ([name, path]) => [
      [`${name} first`, Math.tanh(path[0])],
      [`${name} size`, Math.tanh(path[DAYS - 1] ** 2)],
      [`${name} steps`, steps(path)],
      [`${name} with the market`, path[7] * target.market[6]],
    ],
  );
  const ofAssets = assets.flatMap((asset, i) => {
    const error = target.logSquares[i][8] - logVariance(point, asset, 8);
    return [
      [`mu ${i}`, asset.mu],
      [`mu² ${i}`, asset.mu ** 2],
      [`mu with its path ${i}`, asset.mu * Math.tanh(asset.lasting[4])],
      [`mu with the book ${i}`, asset.mu * Math.tanh(book.lasting[4])],
      [`small ${i}`, asset.isSmall[8]],
      [`error of a small return ${i}`, asset.isSmall[8] * error],
      [`squared error ${i}`, error ** 2],
    ];
  });
  const ofMeasures = assets.slice(0, 2).flatMap((asset, i) => [
    [`xi ${i}`, asset.xi],
    [`xi² ${i}`, asset.xi ** 2],
    [`noise ${i}`, Math.log(asset.noise)],
    [`measure error ${i}`, (target.x[i][8] - asset.xi - logVariance(point, asset, 8)) ** 2 / asset.noise],
  ]);
  return Object.fromEntries([...standard, ...ofPaths, ...ofAssets, ...ofMeasures]);
}

function run(chains) {
  const random = new Random(1);
  const market = Float64Array.from({ length: DAYS }, () => random.normal());
  const redrawData = (latent) => drawData(latent, market, random, has);
  return geweke({
    chains,
    steps: 15,
    statistics,
    redrawData,
    drawJoint: () => redrawData(drawLatent(drawShared(random), 3, market, random)),
    sample: (point) =>
      inWorkspace(() => {
        const position = new Position(point.target, point);
        const proposals = new Proposals(random, structuredClone(TUNING));
        samplerOf(position, proposals).sweep(1);
        // A sweep leaves the own paths to be drawn afresh.
        new OwnParts(position, proposals).draw(2);
        return pointOf(position, point.target);
      }),
  });
}

afterEach(() => vi.restoreAllMocks());

test("the factor model's sampler keeps the joint law", () => {
  const worst = run(400);
  expect(worst.z, worst.name).toBeLessThan(GEWEKE_LIMIT);
});

test("it does not if the mean of the assets' own parts is taken to vary as much as one of them", () => {
  vi.spyOn(BookParts.prototype, 'ofOwnMean').mockImplementation((shared) => ({
    lasting: Math.exp(2 * shared.ownLasting),
    passing: Math.exp(2 * shared.ownPassing),
  }));
  expect(run(150).z).toBeGreaterThan(GEWEKE_LIMIT);
});
