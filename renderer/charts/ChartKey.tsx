import { fixed } from '../format.ts';
import type { Drawing } from './plot.ts';
import { valueAt, type Values } from './series.ts';

interface Props extends Drawing {
  position: number;
  digits: number;
  /** Whether a screen reader should say each new day. */
  spoken: boolean;
}

/** Names the series, and gives their exact values on one day. */
export function ChartKey({ labels, series, unit = '', position, digits, spoken }: Props) {
  const figure = (values: Values) => fixed(valueAt(values, position), digits);
  return (
    <p className="chart-key" aria-live={spoken ? 'polite' : 'off'} aria-atomic>
      <b>{labels[position]}</b>
      {series.map(({ label, color, values, lower, stroke }) => (
        <span key={label}>
          <i className={lower ? 'band' : stroke} style={{ color: `var(${color})` }} />
          {label}{' '}
          <b>
            {lower && `${figure(lower)} to `}
            {figure(values)}
            {valueAt(values, position) !== null && unit}
          </b>
        </span>
      ))}
    </p>
  );
}
