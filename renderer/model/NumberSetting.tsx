import { useId, useState } from 'react';
import { draftHandlers } from '../ui/draft.ts';

interface Props {
  label: string;
  /** Read out in place of a label that makes sense only in its row. */
  fullLabel?: string;
  unit?: string;
  /** Undefined leaves it to the default, which an empty field shows. */
  value: number | undefined;
  fallback: number | string;
  range: readonly [least: number, most: number];
  whole?: boolean;
  onChange: (value: number | undefined) => void;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function written(value: number | string): string {
  if (typeof value === 'string' || value === 0) return String(value);
  return Math.abs(value) < 1e-3 || Math.abs(value) > 1e6 ? value.toExponential() : String(value);
}

/** Takes effect on Enter or on leaving the field. Escape drops what was typed. */
export function NumberSetting({ label, fullLabel, unit, value, fallback, range, whole, onChange }: Props) {
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);
  const [refused, setRefused] = useState(false);
  const [least, most] = range;

  function drop() {
    setDraft(null);
    setRefused(false);
  }

  function commit() {
    if (draft === null) return;
    const text = draft.trim().replace('−', '-');
    const typed = Number(text);
    const fits = NUMBER.test(text) && typed >= least && typed <= most && (!whole || Number.isInteger(typed));
    if (text && !fits) return setRefused(true);
    drop();
    const chosen = text ? typed : undefined;
    if (chosen !== value) onChange(chosen);
  }

  return (
    <div className="number-setting">
      <label className="muted" htmlFor={id}>
        {label}
      </label>
      <input
        id={id}
        className="input"
        aria-label={fullLabel}
        aria-invalid={refused}
        value={draft ?? (value === undefined ? '' : written(value))}
        placeholder={written(fallback)}
        {...draftHandlers(setDraft, commit, drop)}
      />
      {unit && <span className="muted">{unit}</span>}
      {refused && (
        <span className="field-error" role="alert">
          Write a {whole && 'whole '}number from {written(least)} to {written(most)}. Still using{' '}
          {written(value ?? fallback)}.
        </span>
      )}
    </div>
  );
}
