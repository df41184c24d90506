import { useId } from 'react';

interface Props<Value extends string> {
  label: string;
  value: Value;
  /** Each value with its words, or alone if it is its own words. */
  options: (Value | readonly [Value, string])[];
  onChange: (value: Value) => void;
  disabled?: boolean;
}

export function Choice<Value extends string>({ label, value, options, onChange, disabled }: Props<Value>) {
  const id = useId();
  const worded = options.map((option) => (typeof option === 'string' ? [option, option] : option));
  return (
    <div className="field">
      <label className="muted" htmlFor={id}>
        {label}
      </label>
      <select
        id={id}
        className="input"
        value={value}
        disabled={disabled}
        onChange={(event) => onChange(event.target.value as Value)}
      >
        {worded.map(([option, words]) => (
          <option key={option} value={option}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}
