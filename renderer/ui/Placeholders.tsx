import './ui.css';
import type { ReactNode } from 'react';
import type { Answer } from '../state/use-call.ts';
import { Button } from './Button.tsx';

/** Nothing to show yet: says why, and holds the button that changes that. */
export function Empty({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <div className="placeholder">
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function Busy({ label = 'Loading', children }: { label?: string; children?: ReactNode }) {
  return (
    <div className="placeholder" role="status">
      <span className="spinner" />
      <strong>{label}…</strong>
      {children}
    </div>
  );
}

export function Failed({ error, retry }: { error: string; retry?: () => void }) {
  return (
    <div className="placeholder failed" role="alert">
      <strong>This could not be shown</strong>
      <p>{error}</p>
      {retry && <Button onClick={retry}>Try again</Button>}
    </div>
  );
}

/** A `useCall`'s answer, or its busy or failed placeholder. */
export function Loaded<Data>({
  answer,
  children,
}: {
  answer: Answer<Data>;
  children: (data: Data) => ReactNode;
}) {
  if (answer.error !== null) return <Failed error={answer.error} retry={answer.retry} />;
  return answer.data === undefined ? <Busy /> : children(answer.data);
}
