import { type FormEvent, useId, useState } from 'react';
import { parseDecimal } from '../format.ts';
import { Button } from '../ui/Button.tsx';

interface Props {
  asset: string;
  date: string;
  /** The one in doubt. */
  price: number;
  disabled: boolean;
  onSet: (price: number) => void;
}

/** Unlike a setting's field it waits for Enter or its button, since a half-typed price must not enter the data. */
export function PriceForm({ asset, date, price, disabled, onSet }: Props) {
  const id = useId();
  const [text, setText] = useState('');
  const [isRefused, setRefused] = useState(false);

  function submit(event: FormEvent) {
    event.preventDefault();
    const typed = parseDecimal(text) ?? 0;
    setRefused(typed <= 0);
    if (typed > 0) onSet(typed);
  }

  return (
    <form className="price-form" onSubmit={submit}>
      <span className="muted">Or replace {Number(price.toPrecision(8))} with</span>
      <input
        className="input"
        inputMode="decimal"
        aria-label={`Right price of ${asset} on ${date}`}
        aria-invalid={isRefused}
        aria-describedby={isRefused ? id : undefined}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <Button type="submit" aria-label={`Set price of ${asset} on ${date}`} disabled={disabled}>
        Set price
      </Button>
      {isRefused && (
        <span id={id} className="field-error" role="alert">
          Write a price above zero, like 12.5, without commas.
        </span>
      )}
    </form>
  );
}
