/** Gives equal lists of dates one array, so that a universe of assets holds, and sends, its calendar once. */
export function calendarPool(): (dates: string[]) => string[] {
  const pool = new Map<string, string[][]>();
  const texts = new Map<string, string>();
  return (dates) => {
    const key = `${dates[0]} ${dates.at(-1)} ${dates.length}`;
    const alike = pool.get(key) ?? [];
    const same = alike.find((each) => each === dates || each.every((date, t) => date === dates[t]));
    if (same) return same;
    const shared = dates.map((date) => texts.get(date) ?? (texts.set(date, date), date));
    pool.set(key, [shared, ...alike.slice(0, 20)]);
    return shared;
  };
}

/** The values on other days, with NaN where there is none. Both lists ascend. */
export function alignedTo(days: string[], dates: string[], values: Float64Array): Float64Array {
  if (days === dates) return values;
  let t = 0;
  return Float64Array.from(days, (day) => {
    while (dates[t] < day) t++;
    return dates[t] === day ? values[t] : NaN;
  });
}

/** Whether no weekday lies between two dates. */
export function isNextWeekday(earlier: string, later: string): boolean {
  const days = (Date.parse(later) - Date.parse(earlier)) / 86_400_000;
  const weekday = new Date(earlier).getUTCDay();
  return days === 1 || (days > 1 && weekday >= 5 && weekday + days <= 8);
}
