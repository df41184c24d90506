import { InputError } from '../errors.ts';
import type { Holdings, RateSeries } from '../import/reading.ts';
import type { Forecast } from '../forecast/forecast.ts';
import { listed, percent } from '../format.ts';
import { DAYS_OF_INTEREST, daysBetween, rateOn } from './calendar.ts';
import { valueHoldings, type Price } from './holdings.ts';
import { constraintsIn, nameOf, needingHoldings, type Constraints } from './format/constraints.ts';
import { DEFAULT_OBJECTIVE, holdsCash } from './format/objectives.ts';
import type { Problem } from './problem.ts';
import type { AllocationSettings } from './settings.ts';
import { grossOf, groupBy } from '../numerics/lists.ts';

/** What a portfolio knows beside its forecast, as of the forecast's day. */
export interface Book {
  /** All of its assets, of which the forecast may cover only some. */
  assets?: string[];
  daysPerYear?: number;
  rates?: RateSeries;
  holdings?: Holdings;
  groups?: { asset: string; group: string }[];
  prices?: ReadonlyMap<string, Price>;
}

/** A monthly series is not yet stale. */
const STALE_RATE_DAYS = 35;

function chooseRate(constant: number | undefined, series: RateSeries | undefined, asOf: string) {
  if (constant !== undefined || !series?.dates.length) return { rate: constant ?? 0, date: null };
  const found = rateOn(series, asOf);
  const cure = 'Import rates for that day, or give a constant rate.';
  if (!found)
    return {
      rate: 0,
      date: null,
      warning: `The risk-free rates start after ${asOf}, so cash earns 0%. ${cure}`,
    };
  const age = daysBetween(found.date, asOf);
  const warning = `The risk-free rate of ${found.rate}% dates from ${found.date}, ${age} days before ${asOf}. ${cure}`;
  return age > STALE_RATE_DAYS ? { ...found, warning } : found;
}

/** A saved constraint may name an asset that this forecast leaves out. Its weight is 0. */
export function withinForecast(constraints: Constraints, leftOut: string[], warnings: string[]): Constraints {
  const unmet = (constraints.assetBounds ?? [])
    .filter(({ asset, min = 0, max = 0 }) => leftOut.includes(asset) && (min > 0 || max < 0))
    .map(({ asset }) => asset);
  if (unmet.length)
    warnings.push(`The bounds on ${listed(unmet)} are not met: the forecast leaves them out.`);
  const lists = constraintsIn(constraints).flatMap((each) =>
    'of' in each && each.of === 'asset'
      ? [[each.key, each.value?.filter((entry) => !leftOut.includes(nameOf(entry)))]]
      : [],
  );
  return { ...constraints, ...Object.fromEntries(lists) };
}

export function groupsOf(memberships: NonNullable<Book['groups']>, assets: string[]): Problem['groups'] {
  return [...groupBy(memberships, ({ group }) => group)].map(([name, own]) => {
    const members = new Set(own.map(({ asset }) => asset));
    return { name, assets: assets.filter((asset) => members.has(asset)) };
  });
}

/** The optimiser's problem, in daily figures, and what went into it. */
export function formulate(
  forecast: Pick<
    Forecast,
    'asOf' | 'assets' | 'horizon' | 'mean' | 'covariance' | 'synchronised' | 'leftOut'
  >,
  settings: AllocationSettings,
  book: Book,
) {
  const { asOf, assets, horizon, mean, covariance, synchronised } = forecast;
  const daily = (matrix: number[][]) =>
    horizon === 1 ? matrix : matrix.map((row) => row.map((value) => value / horizon));
  const { objective = DEFAULT_OBJECTIVE } = settings;
  const valuation = valueHoldings(book.holdings, book.prices ?? new Map(), settings.portfolioValue);
  const { positions, fault } = valuation;
  const warnings = [...valuation.warnings];
  const riskFree = chooseRate(settings.riskFree, book.rates, asOf);
  if ('warning' in riskFree && riskFree.warning && holdsCash(objective)) warnings.push(riskFree.warning);

  const leftOut = (book.assets ?? []).filter((asset) => !assets.includes(asset));
  const constraints = withinForecast(settings.constraints ?? {}, leftOut, warnings);
  if (fault && needingHoldings(constraints).length) throw new InputError(fault);
  if (fault) warnings.push(`${fault} Until then there is no current risk and no trade list.`);

  const outside = [...(positions ?? [])]
    .filter(([asset, { weight }]) => weight !== 0 && !assets.includes(asset))
    .map(([asset, { weight }]) => ({ asset, weight }));
  if (outside.length) {
    const closed = grossOf(outside.map(({ weight }) => weight));
    const held = `${percent(closed)} of the portfolio is held in ${listed(outside.map(({ asset }) => asset))}, outside the forecast`;
    const isUnpriced = outside.every((each) => forecast.leftOut?.some(({ asset }) => asset === each.asset));
    const cure = isUnpriced
      ? 'To keep an asset that has no recent price, give it bounds.'
      : 'Widen the forecast, or correct the holdings.';
    warnings.push(
      `${held}. The current risk leaves that out, and the trades and the turnover close it. ${cure}`,
    );
    if (constraints.maxTurnover !== undefined) {
      if (closed > constraints.maxTurnover + 1e-12) {
        throw new InputError(
          `${held}. Closing that breaks the turnover cap of ${percent(constraints.maxTurnover)}. ${cure}`,
        );
      }
      constraints.maxTurnover = Math.max(0, constraints.maxTurnover - closed);
    }
  }

  const problem: Problem = {
    assets,
    mean: mean.map((value) => value / horizon),
    covariance: daily(covariance),
    ...(synchronised && { synchronised: daily(synchronised) }),
    rate: riskFree.rate / DAYS_OF_INTEREST,
    daysPerYear: book.daysPerYear ?? 252,
    objective,
    constraints,
    groups: groupsOf(book.groups ?? [], assets),
    current: positions && assets.map((asset) => positions.get(asset)?.weight ?? 0),
  };
  return { problem, valuation, outside, riskFree, warnings };
}
