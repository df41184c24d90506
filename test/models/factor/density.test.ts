import { describe, expect, it } from 'vitest';
import { Proposals } from '../../../core/mcmc/proposals.ts';
import { outlookOf } from '../../../core/models/factor/reporter.ts';
import { BookParts } from '../../../core/models/factor/sampler/book-parts.ts';
import { OwnLevels } from '../../../core/models/factor/sampler/levels.ts';
import { OwnParts } from '../../../core/models/factor/sampler/own-parts.ts';
import { Position } from '../../../core/models/factor/sampler/position.ts';
import { Random } from '../../../core/numerics/random.ts';
import { drawMany, expectMean } from '../../support/laws.ts';
import {
  drawData,
  drawLatent,
  drawShared,
  integrateQuadratic,
  jointLogDensity,
  logVariance,
  pointOf,
  PRIORS,
} from './plain.ts';

/** The second asset lists late and has no measures, and no asset has anything on the fourth day. */
const has = (series, asset, t) => t !== 3 && (asset === 0 || (series === 'y' && t > 0));

function setUp(seed, days = 5) {
  const random = new Random(seed);
  const market = Float64Array.from({ length: days }, () => random.normal());
  const point = drawData(drawLatent(drawShared(random), 2, market, random), market, random, has);
  const position = new Position(point.target, point);
  const proposals = new Proposals(random);
  return {
    random,
    point,
    position,
    own: new OwnParts(position, proposals),
    book: new BookParts(position, proposals),
  };
}

const cut = (values, n, days) => values.slice(n * days, (n + 1) * days);

/** The plain density as a function of both assets' own paths. */
const overOwnPaths = (point) => {
  const days = point.target.market.length;
  const withPaths = (values) =>
    point.assets.map((asset, i) => ({
      ...asset,
      lasting: cut(values, 2 * i, days),
      passing: cut(values, 2 * i + 1, days),
    }));
  return integrateQuadratic((values) => jointLogDensity({ ...point, assets: withPaths(values) }), 4 * days);
};

const redrawn = (shared, names, random) => {
  const fresh = drawShared(random);
  return { ...shared, ...Object.fromEntries(names.map((name) => [name, fresh[name]])) };
};

describe.each([1, 2, 3])('against the plain joint density, seed %i', (seed) => {
  it("integrates the assets' own paths out", () => {
    // The longest passes the day on which the filter takes its logarithms.
    const { random, point, own } = setUp(seed, seed === 1 ? 34 : 5);
    const shared = redrawn(point.shared, ['phi', 'ownLasting', 'ownPassing'], random);
    own.observe();
    const plain = overOwnPaths({ ...point, shared }).logIntegral - overOwnPaths(point).logIntegral;
    expect(own.parameters.logDensity(shared) - own.parameters.logDensity(point.shared)).toBeCloseTo(plain, 6);
  });

  it("integrates out each level, with its sum with the asset's lasting path held", () => {
    const { random, position, own, point: first } = setUp(seed);
    const levels = new OwnLevels(position, new Proposals(random));
    own.draw(1);
    levels.observe();
    const point = pointOf(position, first.target);
    const plainAt = (shared) =>
      integrateQuadratic((changes) => {
        const assets = point.assets.map((asset, i) => ({
          ...asset,
          mu: asset.mu + changes[i],
          lasting: asset.lasting.map((value) => value - changes[i]),
        }));
        const squares = assets.reduce((total, { mu }) => total + (mu - PRIORS.mu.mean) ** 2, 0);
        return jointLogDensity({ ...point, shared, assets }) - squares / (2 * PRIORS.mu.variance);
      }, 2).logIntegral;
    const shared = redrawn(point.shared, ['phi'], random);
    const { parameters } = levels;
    expect(parameters.logDensity(shared) - parameters.logDensity(point.shared)).toBeCloseTo(
      plainAt(shared) - plainAt(point.shared),
      6,
    );
  });

  it("integrates out the book's paths and the mean of the assets' own", () => {
    const { random, position, own, book, point: first } = setUp(seed);
    own.draw(1);
    book.observe();
    const point = pointOf(position, first.target);
    const plainAt = (shared) =>
      integrateQuadratic((values) => {
        const [lasting, passing, day, meanLasting, meanPassing] = drawMany(5, (_, n) => cut(values, n, 5));
        const assets = point.assets.map((asset) => ({
          ...asset,
          lasting: asset.lasting.map((value, t) => value + meanLasting[t]),
          passing: asset.passing.map((value, t) => value + meanPassing[t]),
        }));
        return jointLogDensity({ ...point, shared, assets, book: { lasting, passing, day } });
      }, 25).logIntegral;
    const names = ['bookLasting', 'bookPassing', 'bookDay', 'lastingLeverage', 'passingLeverage'];
    const shared = redrawn(point.shared, names, random);
    expect(book.parameters.logDensity(shared) - book.parameters.logDensity(point.shared)).toBeCloseTo(
      plainAt(shared) - plainAt(point.shared),
      6,
    );
  });
});

it('draws own paths with the mean and covariance that the plain density implies', () => {
  const { random, point, position, own } = setUp(4);
  const { mean, covariance } = overOwnPaths(point);
  const { shared } = point;
  const law = {
    phi: 1 / (1 + Math.exp(-shared.phi)),
    lasting: Math.exp(2 * shared.ownLasting),
    passing: Math.exp(2 * shared.ownPassing),
  };
  own.observe();
  const draws = drawMany(4000, () => {
    position.own.draw(law, random);
    const values = pointOf(position, point.target).assets.flatMap(({ lasting, passing }) => [
      ...lasting,
      ...passing,
    ]);
    return values.map((value, k) => value - mean[k]);
  });
  for (const a of [0, 3, 4, 7, 10, 19]) {
    expectMean(
      draws.map((draw) => draw[a]),
      0,
    );
    for (const b of [a, (a + 1) % 20, (a + 5) % 20])
      expectMean(
        draws.map((draw) => draw[a] * draw[b]),
        covariance.get(a, b),
      );
  }
});

it('gives the days ahead the law of paths that are simulated on', () => {
  const { random, position, own, point: first } = setUp(5);
  own.draw(1);
  const { shared } = position;
  const { means, variances } = outlookOf(position).lawOn(3);
  const phi = 1 / (1 + Math.exp(-shared.phi));
  const law = { phi, lasting: Math.exp(2 * shared.ownLasting), passing: Math.exp(2 * shared.ownPassing) };
  const futures = drawMany(20_000, () => {
    position.own.draw(law, random);
    const { book, assets } = pointOf(position, first.target);
    const shocks = [first.target.market[4], random.normal(), random.normal()];
    const onward = (path, persistence, size, leverage = 0) => [
      shocks.reduce(
        (value, shock) => persistence * value + leverage * shock + Math.exp(size) * random.normal(),
        path[4],
      ),
    ];
    const later = {
      lasting: onward(book.lasting, phi, shared.bookLasting, shared.lastingLeverage),
      passing: onward(book.passing, 0.5, shared.bookPassing, shared.passingLeverage),
      day: onward(book.day, 0, shared.bookDay),
    };
    const { mu, lasting, passing } = assets[1];
    const asset = {
      mu,
      lasting: onward(lasting, phi, shared.ownLasting),
      passing: onward(passing, 0.5, shared.ownPassing),
    };
    return logVariance({ book: later }, asset, 0);
  });
  expectMean(futures, means[1]);
  expectMean(
    futures.map((value) => (value - means[1]) ** 2),
    variances[1],
  );
});
