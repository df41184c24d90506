import './portfolio.css';
import { useId, useState, type ReactNode } from 'react';
import type { Quantity } from '../../core/portfolio/format/quantity.ts';
import { parseDecimal, whole } from '../format.ts';
import { draftHandlers } from '../ui/draft.ts';

export interface NumberProps {
  label: string;
  value: number | undefined;
  /** Given undefined when the field is emptied. */
  onChange: (value: number | undefined) => void;
  /** What a value is multiplied by to be shown: 100 for a fraction in percent. */
  scale?: number;
  /** As shown. */
  min?: number;
  max?: number;
  integer?: boolean;
  required?: boolean;
  /** What an empty field means. */
  placeholder?: string;
  disabled?: boolean;
  wide?: boolean;
}

export function shownRange({ min, max, fractionUpTo }: Quantity) {
  const scale = fractionUpTo ? 100 : 1;
  return { scale, min: min === undefined ? 0.01 : min * scale, max: max * scale };
}

const tidy = (value: number) => Number(value.toPrecision(14));

function faultOf(text: string, { min = -Infinity, max = Infinity, integer, required }: NumberProps) {
  if (text.trim() === '' && !required) return null;
  const typed = parseDecimal(text);
  if (typed === null) return `Write a number like ${integer ? '250' : '12.5'}, without commas.`;
  if (integer && !Number.isInteger(typed)) return 'Write a whole number.';
  if (typed < min) return `The least is ${min}.`;
  return typed > max ? `The most is ${whole(max)}.` : null;
}

/** A number that may be left empty. It takes effect on Enter or on leaving the field; Escape takes it back. */
export function NumberInput(props: NumberProps) {
  const { label, value, onChange, scale = 1, placeholder, disabled, wide } = props;
  const id = useId();
  const [draft, setDraft] = useState<{ over?: number; text: string; fault?: string }>();
  const typing = draft?.over === value ? draft : undefined;

  function commit() {
    if (!typing) return;
    const fault = faultOf(typing.text, props);
    if (fault) return setDraft({ ...typing, fault });
    setDraft(undefined);
    const typed = parseDecimal(typing.text);
    const next = typed === null ? undefined : tidy(typed / scale);
    if (next !== value) onChange(next);
  }

  return (
    <>
      <input
        className={wide ? 'input wide-input' : 'input'}
        inputMode="decimal"
        aria-label={label}
        aria-invalid={Boolean(typing?.fault)}
        aria-describedby={typing?.fault && id}
        {...{ placeholder, disabled }}
        value={typing?.text ?? (value === undefined ? '' : tidy(value * scale))}
        {...draftHandlers(
          (text) => setDraft({ over: value, text }),
          commit,
          () => setDraft(undefined),
        )}
      />
      {typing?.fault && (
        <span id={id} className="field-error number-fault" role="alert">
          {typing.fault} Not applied.
        </span>
      )}
    </>
  );
}

/** With its label and unit. */
export function NumberRow({
  unit,
  children,
  ...input
}: NumberProps & { unit: string; children?: ReactNode }) {
  return (
    <div className="number-row">
      <span className="muted">{input.label}</span>
      <NumberInput {...input} />
      <span className="muted">{unit}</span>
      {children}
    </div>
  );
}
