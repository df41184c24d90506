import type { ComponentProps } from 'react';

export function Field({ label, ...input }: { label: string } & ComponentProps<'input'>) {
  return (
    <label className="field">
      <span className="muted">{label}</span>
      <input className={input.type === 'date' ? 'input date-input' : 'input'} {...input} />
    </label>
  );
}
