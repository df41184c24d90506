import { listed } from '../../format.ts';
import { giacominiWhite } from '../statistics/giacomini-white.ts';
import { fewestTestDays } from '../statistics/long-run.ts';
import type { ModelScores, Scores, Span } from './scores.ts';
import { known, varianceRatios } from './series.ts';

const SIGNIFICANT = 0.05;
/** Squared returns are so skewed that a test of their mean needs a higher bar. */
const MISCALIBRATED = 0.01;

function peersClause(best: ModelScores, models: ModelScores[], set: keyof ModelScores & `${string}Set`) {
  if (!best[set]) return ', but there are too few days to test that';
  const peers = models.filter((model) => model !== best && model[set]?.included);
  return peers.length
    ? `, but the data cannot tell it apart from ${listed(peers.map(({ label }) => label))}`
    : ', and it stands alone in the 90% confidence set';
}

function logScoreSentence([best, ...rest]: ModelScores[]): string {
  if (best.logScore === null) return 'no covariance forecast could be scored.';
  const score = best.logScore.toFixed(2);
  if (rest.every(({ logScore }) => logScore === null))
    return `${best.label} had a log score of ${score}, with no other forecast to compare it with.`;
  return `${best.label} had the best log score (${score})${peersClause(best, rest, 'logScoreConfidenceSet')}.`;
}

function pairSentence(best: ModelScores, chosen: ModelScores): string[] {
  const test = best.logScoreComparison;
  if (!test) return [];
  const verdict = test.pValue < SIGNIFICANT ? 'significant' : 'not significant';
  return [`Taken as a single pair, its lead over ${chosen.label} is ${verdict} at the 5% level.`];
}

function varianceSentence(models: ModelScores[], { minimumVarianceLoss }: Span): string[] {
  const realized = minimumVarianceLoss === 'realized';
  const varianceOf = (model: ModelScores) =>
    (realized ? model.minimumVarianceRealized : model.minimumVariance) ?? Infinity;
  const best = models.reduce((a, b) => (varianceOf(b) < varianceOf(a) ? b : a));
  if (models.length < 2 || varianceOf(best) === Infinity) return [];
  const peers = peersClause(best, models, 'minimumVarianceConfidenceSet');
  return [
    `Of the minimum-variance portfolios, that of ${best.label} had the least ${realized ? 'realized ' : ''}variance${peers}.`,
  ];
}

function calibrationSentence(
  { label, daily, calibrationEqualWeight, valueAtRisk }: ModelScores,
  horizon: number,
): string[] {
  const tail = valueAtRisk?.find(({ portfolio, level }) => portfolio === 'equalWeight' && level === 99);
  const ratios = known(varianceRatios(daily.equalWeightReturn, daily.equalWeightForecast));
  if (calibrationEqualWeight === null || !tail || ratios.length < fewestTestDays(horizon)) return [];
  const test = giacominiWhite(
    ratios.map((ratio) => ratio - 1),
    horizon,
  );
  const size =
    test && test.pValue < MISCALIBRATED
      ? `so it ${calibrationEqualWeight > 1 ? 'understated' : 'overstated'} risk`
      : 'which is not clearly different from 1';
  const count =
    tail.kupiec < SIGNIFICANT
      ? `too ${tail.breaches > tail.expected ? 'many' : 'few'} for chance`
      : 'which chance can explain';
  const trials = `${Math.round(100 * tail.expected)} ${horizon > 1 ? `separate spans of ${horizon} days` : 'days'}`;
  return [
    `An equal-weight portfolio's variance was ${calibrationEqualWeight.toFixed(2)} times what ${label} forecast, ${size};`,
    `its 99% value at risk was breached on ${tail.breaches} of ${trials} against ${tail.expected.toFixed(1)} expected, ${count}.`,
  ];
}

/** The whole period in one paragraph. It calls a difference real only where a test does. */
export function readingOf(
  { models, ranking, against, wholePeriod }: Omit<Scores, 'reading'>,
  horizon: number,
): string {
  const ranked = ranking.map((id) => models[id]);
  const [best] = ranked;
  const chosen = ranking.includes(against) ? models[against] : best;
  const { days, from, to } = wholePeriod;
  return [
    days === 1 ? `On ${from},` : `Over the ${days} days from ${from} to ${to},`,
    ...(horizon > 1 ? [`with each forecast spanning ${horizon} days,`] : []),
    logScoreSentence(ranked),
    ...pairSentence(best, chosen),
    ...varianceSentence(ranked, wholePeriod),
    ...[...new Set([best, chosen])].flatMap((model) => calibrationSentence(model, horizon)),
    'Another period may rank the models differently.',
  ].join(' ');
}
