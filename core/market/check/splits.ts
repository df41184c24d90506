import { knownCount, only } from '../../numerics/lists.ts';
import { describeSplit } from '../fixes.ts';
import { type Finding, finding } from './finding.ts';
import { aboutJump, describeMove, type Jump, setAsideFix, splitFix } from './jump.ts';
import { sessionActivity, sessionReturn, type Sign, SIGNS, signsOfNews, volumeFollows } from './news.ts';

const FORWARD = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100];
const RATIOS = [...FORWARD, ...FORWARD.map((ratio) => 1 / ratio)];
/** In percent: less than a 3-for-2 split on a good day. */
export const SMALLEST_SPLIT = 33;
/** In percent. Among 500 stocks news moves one by the first every other year, and by the second hardly ever. */
const LARGE = 60;
const HUGE = 100;

const leftBy = (size: number, ratio: number) => Math.abs(size + 100 * Math.log(ratio));

const isSplitLike = (size: number) =>
  Math.abs(size) > LARGE && RATIOS.some((ratio) => leftBy(size, ratio) < (Math.abs(size) > HUGE ? 15 : 3));

/** A split happens overnight, so the opening price measures it better than the close. */
function overnight(jump: Jump): { size: number; volatility: number } {
  const [session, volatility] = [sessionReturn(jump), Math.max(jump.volatility, 1)];
  return Number.isNaN(session)
    ? { size: jump.size, volatility }
    : { size: jump.size - session, volatility: 0.7 * volatility };
}

/** The ratios that would leave an ordinary move, the likeliest first, if the others are far less likely. */
export function plausibleRatios(jump: Jump): number[] {
  const { size, volatility } = overnight(jump);
  const misfit = (ratio: number) => (leftBy(size, ratio) / volatility) ** 2;
  const ranked = [...RATIOS].sort((a, b) => misfit(a) - misfit(b));
  // Returns have fat tails, and nothing but a split explains most huge jumps.
  const limit = Math.abs(size) > HUGE ? 64 : 25;
  return ranked.filter((ratio) => misfit(ratio) < Math.min(limit, misfit(ranked[0]) + 9));
}

/**
 * In percent rather than in volatilities, since a crash is as likely to land anywhere whatever the asset.
 * Prices halve far more often than they lose two thirds, so 2-for-1 has the least room.
 */
function landsOn(jump: Jump, ratio: number, isSessionKnown: boolean): boolean {
  const room = (Math.max(ratio, 1 / ratio) < 3 ? 2.5 : 4) + (isSessionKnown ? 0.5 : 0);
  return leftBy(overnight(jump).size, ratio) < room + (volumeFollows(jump, ratio) ? 1.5 : 0);
}

/** Whether the file accounted for splits on that day. */
const isAdjusted = ({ ledger, asset, day }: Jump) => (ledger.tradedCloses[asset]?.[day] ?? NaN) > 0;

interface Evidence {
  ratios: number[];
  /** The jump is close to the first of the ratios. */
  lands: boolean;
  signs: Sign[];
  /** The session's volatility as a multiple of the usual, or NaN with closes alone. */
  activity: number;
  daysAfter: number;
}

function evidenceOn(jump: Jump): Evidence {
  const [ratios, activity] = [plausibleRatios(jump), sessionActivity(jump)];
  return {
    ratios,
    lands: ratios.length > 0 && landsOn(jump, ratios[0], activity > 0),
    signs: signsOfNews(jump, isSplitLike),
    activity,
    daysAfter: knownCount(jump.panel.returns[jump.asset].subarray(jump.t + 1)),
  };
}

/** A split can fall on a wild day, so the better a ratio fits, the more signs it takes to outweigh it. */
function isEvidentNews(jump: Jump, { ratios, lands, signs }: Evidence): boolean {
  const size = Math.abs(jump.size);
  const couldBeSplit = isAdjusted(jump) ? lands : ratios.length > 0;
  if (!couldBeSplit) return signs.length > 0;
  if (size > HUGE) return signs.includes('volume') && signs.length > 1;
  if (size <= LARGE) return signs.length > 0;
  return signs.length >= 2 + Number(lands && !signs.includes('volume') && !isAdjusted(jump));
}

function isClearCut(jump: Jump, { ratios, lands, signs, activity, daysAfter }: Evidence): boolean {
  const [ratio] = ratios;
  // Prices do double on news, while reverse splits are seldom that small.
  if (isAdjusted(jump) || !lands || ratios.length > 1 || (ratio < 2 && ratio > 1 / 4)) return false;
  // Closes alone prove little of a volatile asset, or before the next days have shown themselves calm.
  if (Number.isNaN(activity))
    return signs.length === 0 && daysAfter >= 4 && jump.volatility < (ratio === 2 ? 3 : 4);
  // A famous split draws a crowd, but no news that takes two thirds off a price leaves the session so nearly ordinary.
  const isMerelyBusy = ratio !== 2 && activity < 3 && signs.length === 1 && signs[0] !== 'volume';
  return signs.length === 0 || isMerelyBusy;
}

function readingOf(jump: Jump, evidence: Evidence): string {
  const { ratios, signs } = evidence;
  if (ratios.length === 0) return 'which fits no usual split. Check the price.';
  const split = `a ${ratios.map(describeSplit).join(' or ')} split`;
  if (isAdjusted(jump))
    return `although its prices are adjusted. Check that the adjustment did not miss ${split}.`;
  const isLikely = isClearCut(jump, evidence) || (Math.abs(jump.size) > HUGE && signs.length === 0);
  return `which ${isLikely ? 'looks like' : 'could be'} ${split}.`;
}

/** Reads a jump that has not come back as a split, as news, or as neither. */
export function splitFinding(jump: Jump): Finding | undefined {
  const { panel, asset, t } = jump;
  const size = Math.abs(jump.size);
  const isExplained = size < 6 * jump.volatility || size * size < 9 * panel.realizedVariance[asset][t];
  if (isExplained && size <= HUGE) return undefined;

  const evidence = evidenceOn(jump);
  const { ratios, lands, signs, daysAfter } = evidence;
  const isNews = isEvidentNews(jump, evidence);
  // Only the next price can show whether the latest was mistyped, and one bad tick makes a session look wild.
  const isDoubtful = daysAfter === 0 && (!isNews || (size > HUGE && !signs.includes('volume')));
  const couldBeSplit = isAdjusted(jump) ? lands : ratios.length > 0;
  if (size <= LARGE && !isDoubtful && (isNews || !couldBeSplit)) return undefined;

  const splits = ratios.map((ratio) => splitFix(jump, ratio));
  if (isNews && !isDoubtful) {
    const reasons = signs
      .map((sign) => SIGNS[sign])
      .join(', ')
      .replace(/, (?=[^,]*$)/, ' and ');
    const message = `${describeMove(jump)}, with ${reasons}, so the move is taken as real.`;
    return finding('split', 'note', message, { ...aboutJump(jump), fixes: couldBeSplit ? splits : [] });
  }
  const isWarning = isDoubtful || size > HUGE || (size > LARGE && (lands || !isAdjusted(jump)));
  const span = { from: panel.dates[t], to: panel.dates[t] };
  return finding(
    'split',
    isWarning ? 'warning' : 'note',
    `${describeMove(jump)}, ${readingOf(jump, evidence)}`,
    {
      ...aboutJump(jump),
      fixes: [...splits, ...only(isDoubtful, setAsideFix(jump, span))],
      doubtful: isDoubtful ? span : null,
      clearCut: isClearCut(jump, evidence),
    },
  );
}
