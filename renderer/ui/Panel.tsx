import './ui.css';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** The units, or what the figures are. */
  note?: string;
  controls?: ReactNode;
  children: ReactNode;
}

export function Panel({ title, note, controls, children }: Props) {
  return (
    <section className="panel" aria-label={title}>
      <header className="controls">
        <h2>
          {title} <span className="muted">{note}</span>
        </h2>
        {controls}
      </header>
      {children}
    </section>
  );
}
