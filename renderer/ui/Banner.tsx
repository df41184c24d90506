import './ui.css';
import type { ReactNode } from 'react';
import type { Notice } from '../state/snapshot.ts';

interface Props {
  tone: Notice['tone'];
  onDismiss?: () => void;
  children: ReactNode;
}

/** A failure must not appear above the part of the view that the user has scrolled to. */
function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

export function Banner({ tone, onDismiss, children }: Props) {
  return (
    <div
      className={`banner ${tone}`}
      ref={tone === 'error' ? reveal : undefined}
      role={tone === 'error' ? 'alert' : 'status'}
    >
      <div>{children}</div>
      {onDismiss && <button onClick={onDismiss}>Dismiss</button>}
    </div>
  );
}
