import { memo } from 'react';
import { count } from '../format.ts';

/** By a day's code in the coverage map. */
const STATES = [
  { name: 'nothing', words: 'Missing' },
  { name: 'return', words: 'Return only' },
  { name: 'realized', words: 'Realized only' },
  { name: 'both', words: 'Complete' },
];

/** For each state, an outline of its runs of days. A path, since there can be thousands of runs. */
function outlinesOf(days: Uint8Array): { outline: string; total: number }[] {
  const states = STATES.map(() => ({ outline: '', total: 0 }));
  for (let from = 0, to = 1; from < days.length; to++) {
    if (days[to] === days[from]) continue;
    states[days[from]].outline += `M${from} -1H${to}V2H${from}Z`;
    states[days[from]].total += to - from;
    from = to;
  }
  return states;
}

export const CoverageStrip = memo(function CoverageStrip({ days }: { days: Uint8Array }) {
  const drawn = outlinesOf(days)
    .map((runs, code) => ({ ...runs, ...STATES[code] }))
    .filter(({ total }) => total > 0)
    // Gaps go on top, with a stroke, so that a single missing day shows among thousands.
    .reverse();
  return (
    <svg className="coverage-strip" viewBox={`0 0 ${days.length} 1`} preserveAspectRatio="none" role="img">
      <title>{drawn.map(({ words, total }) => `${words}: ${count(total, 'day')}`).join('. ')}</title>
      {drawn.map(({ name, outline }) => (
        <path key={name} className={`covered-${name}`} d={outline} />
      ))}
    </svg>
  );
});

export function CoverageKey() {
  return (
    <ul className="coverage-key">
      {[...STATES].reverse().map(({ name, words }) => (
        <li key={name} className={`covered-${name}`}>
          {words}
        </li>
      ))}
    </ul>
  );
}

export function CoverageAxis({ dates }: { dates: string[] }) {
  return (
    <span className="coverage-axis">
      {[0, 0.5, 1].map((share) => (
        <span key={share}>{dates[Math.round(share * (dates.length - 1))]}</span>
      ))}
    </span>
  );
}
