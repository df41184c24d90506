import type { Range } from './series.ts';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 240];
const DATE = /^\d{4}-\d\d-\d\d$/;

const monthOf = (date: string) => 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1;

/** At most `most` positions with their words: the starts of years or months, or else evenly spaced days. */
export function ticksOf(labels: string[], [from, to]: Range, most: number): Map<number, string> {
  const ticks = new Map<number, string>();
  const isDated = DATE.test(labels[from]);
  const months = isDated ? monthOf(labels[to]) - monthOf(labels[from]) : 0;
  if (months < 3) {
    const step = Math.max(1, Math.ceil((to - from) / Math.max(4, most)));
    for (let t = from; t <= to; t += step) {
      const label = labels[t];
      ticks.set(t, isDated ? `${Number(label.slice(8))} ${MONTHS[monthOf(label) % 12]}` : label);
    }
    return ticks;
  }
  const step = MONTH_STEPS.find((size) => months / size <= most) ?? months;
  for (let t = from + 1; t <= to; t++) {
    const month = monthOf(labels[t]);
    if (month % step !== 0 || month === monthOf(labels[t - 1])) continue;
    const year = labels[t].slice(0, 4);
    ticks.set(t, step < 12 ? `${MONTHS[month % 12]} ${year}` : year);
  }
  return ticks;
}
