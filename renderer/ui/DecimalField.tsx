import { useState } from 'react';
import { parseDecimal } from '../format.ts';

interface Props {
  label: string;
  unit: string;
  value: number;
  onChange: (value: number) => void;
  disabled?: boolean;
}

/** Takes effect on Enter or on leaving the field. */
export function DecimalField({ label, unit, value, onChange, disabled }: Props) {
  const [draft, setDraft] = useState<string | null>(null);
  const [refused, setRefused] = useState(false);

  function commit() {
    if (draft === null) return;
    const typed = parseDecimal(draft);
    setRefused(typed === null);
    if (typed === null) return;
    setDraft(null);
    if (typed !== value) onChange(typed);
  }

  return (
    <label className="field">
      <span className="muted">{label}</span>
      <input
        className="input"
        inputMode="decimal"
        value={draft ?? value}
        disabled={disabled}
        aria-invalid={refused}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => event.key === 'Enter' && commit()}
      />
      <span className="muted">{unit}</span>
      {refused && (
        <span className="field-error" role="alert">
          Write a number like 0.05. Still using {value}.
        </span>
      )}
    </label>
  );
}
