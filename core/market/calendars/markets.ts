import { type Calendar, holidaysOf, isKnownIn, weekOf } from './calendar.ts';
import { type Day, dayAt, daysBetween, weekdayOf, yearOf } from './days.ts';
import { isCommonHoliday } from './likely-holidays.ts';
import { type Pattern, patternsOf, rowsOf } from './patterns.ts';
import { CALENDAR_IDS, type CalendarId, CALENDARS } from './registry.ts';

/** Assets that keep one calendar. */
export interface Market {
  /** Those that fit alike. It counts as open only when all of them are. */
  calendars: CalendarId[];
  /** `confirmed` data shows that it keeps no other holidays. `one-gap` data fits but for a single run of days. */
  evidence: 'confirmed' | 'one-gap' | 'weak';
  assets: number;
  first: Day;
  last: Day;
}

const YEAR = 245;
/** The most that a history may depart from a calendar that it does not confirm. */
const FEW_ERRORS = 2;
/** More would take time and show no other market. */
const MOST_PATTERNS = 32;

interface Fit {
  id: CalendarId;
  /** The runs of days that the calendar expects and the data lacks, each by its first day. */
  gaps: Day[];
  /** The holidays that have data all the same. */
  contradictions: number;
  /** The runs of holidays that the data keeps, other than those that many countries share. */
  distinctive: number;
}

const errorsOf = ({ gaps, contradictions }: Fit) => gaps.length + contradictions;

/** `absent` has the days without data between `first` and `last`. */
function fitOf(id: CalendarId, holidays: Set<Day>, absent: Day[], first: Day, last: Day): Fit {
  const week = weekOf(CALENDARS[id]);
  const fit: Fit = { id, gaps: [], contradictions: 0, distinctive: 0 };
  for (const day of holidays) if (day >= first && day <= last) fit.contradictions++;
  let [previous, hasGap, hasHoliday] = [NaN, false, false];
  for (const day of absent) {
    // A weekend does not end a run.
    const isNext = day === previous + 1 || (day === previous + 3 && !week.includes(weekdayOf(day - 1)));
    if (!isNext) hasGap = hasHoliday = false;
    previous = day;
    if (holidays.has(day)) {
      fit.contradictions--;
      if (hasHoliday || isCommonHoliday(day)) continue;
      fit.distinctive++;
      hasHoliday = true;
    } else if (!hasGap) {
      fit.gaps.push(day);
      hasGap = true;
    }
  }
  return fit;
}

function isConfirmed(fit: Fit, days: number): boolean {
  const { id, distinctive, contradictions } = fit;
  const errors = errorsOf(fit);
  // A market that trades at weekends has no holidays to confuse with gaps.
  if (id === 'every-day') return days >= 14 && errors <= days / 10;
  if (distinctive >= 2 && contradictions <= distinctive / 5 && errors <= distinctive + 1) return true;
  // An unknown market would have shown several holidays of its own a year.
  return days >= YEAR && errors <= 1 + days / YEAR;
}

function judge(fits: Fit[], days: number): Pick<Market, 'calendars' | 'evidence'> | undefined {
  const least = Math.min(...fits.map(errorsOf));
  const best = fits.filter((fit) => errorsOf(fit) === least);
  if (best.length === 0) return undefined;
  // Files are often cut to the days that two markets share, and then lack the holidays of both.
  const joined = fits.filter(
    (fit) =>
      fit.contradictions === 0 &&
      fit.distinctive >= 2 &&
      best[0].gaps.filter((day) => !fit.gaps.includes(day)).length >= 2,
  );
  const calendars = [...new Set([...best, ...joined].map(({ id }) => id))];
  if (best.some((fit) => isConfirmed(fit, days))) return { calendars, evidence: 'confirmed' };
  if (least > FEW_ERRORS) return undefined;
  return { calendars, evidence: best.some(({ gaps }) => gaps.length <= 1) ? 'one-gap' : 'weak' };
}

/** Fits the calendars to any history within these days. */
function fitter(from: Day, to: Day) {
  const years = daysBetween(yearOf(from) - 1, yearOf(to) + 1);
  const holidays = new Map<CalendarId, Set<Day>>();
  function holidaysIn(id: CalendarId): Set<Day> {
    const week = weekOf(CALENDARS[id]);
    const all = () => years.flatMap((year) => [...holidaysOf(CALENDARS[id], year)]);
    const days = holidays.get(id) ?? new Set(all().filter((day) => week.includes(weekdayOf(day))));
    holidays.set(id, days);
    return days;
  }
  return (days: Day[]) => {
    const week = weekIn(days);
    const [first, last] = [days[0], days[days.length - 1]];
    const absent: Day[] = [];
    for (let t = 1; t < days.length; t++)
      for (let day = days[t - 1] + 1; day < days[t]; day++)
        if (week.includes(weekdayOf(day))) absent.push(day);
    const middle = yearOf((first + last) / 2);
    // One year rules out most calendars, and spares working out their others.
    const start = days.findIndex((day) => day >= dayAt(middle, 1, 1));
    const traded = new Set(days.slice(start, start + 366));
    const isPlausible = (calendar: Calendar) =>
      weekOf(calendar) === week &&
      isKnownIn(calendar, middle) &&
      [...holidaysOf(calendar, middle)].filter((day) => traded.has(day)).length <= FEW_ERRORS;
    const ids = CALENDAR_IDS.filter((id) => isPlausible(CALENDARS[id]));
    return judge(
      ids.map((id) => fitOf(id, holidaysIn(id), absent, first, last)),
      days.length,
    );
  };
}

/** The shortest trading week that holds all of these days but the odd special session. */
function weekIn(days: Day[]): number[] {
  const counts = new Int32Array(7);
  for (const day of days) counts[weekdayOf(day)]++;
  const holds = (week: number[]) =>
    week.reduce((total, each) => total + counts[each], 0) >= 0.98 * days.length;
  const weeks = [CALENDARS.weekdays, CALENDARS['sunday-thursday']].map(weekOf);
  return weeks.find(holds) ?? CALENDARS['every-day'].week;
}

/** Thinly traded assets each have a pattern of their own, with many gaps. */
const byWeight = (a: Pattern, b: Pattern) => b.assets - a.assets || a.edges.length - b.edges.length;

/** The markets whose calendars the returns keep, the largest first. Assets that fit none are left out. */
export function marketsOf(days: Day[], returns: Float64Array[]): Market[] {
  const patterns = patternsOf(returns);
  // A new listing fits many calendars, and says nothing that longer histories do not.
  const witnesses = patterns.filter(({ length }) => length >= Math.min(YEAR, patterns[0].length / 2));
  const fit = fitter(days[0], days[days.length - 1]);
  const markets = new Map<string, Market>();
  for (const pattern of witnesses.sort(byWeight).slice(0, MOST_PATTERNS)) {
    const own = rowsOf(pattern).map((t) => days[t]);
    const found = fit(own);
    if (!found) continue;
    const key = [found.calendars, found.evidence].join();
    const market = markets.get(key) ?? { ...found, assets: 0, first: Infinity, last: -Infinity };
    market.assets += pattern.assets;
    market.first = Math.min(market.first, own[0]);
    market.last = Math.max(market.last, own[own.length - 1]);
    markets.set(key, market);
  }
  return [...markets.values()].sort((a, b) => b.assets - a.assets);
}
