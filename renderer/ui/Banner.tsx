import './ui.css';
import type { ReactNode } from 'react';
import type { Notice } from '../state/snapshot.ts';

interface Props {
  tone: Notice['tone'];
  onDismiss?: () => void;
  children: ReactNode;
}

export function Banner({ tone, onDismiss, children }: Props) {
  return (
    <div className={`banner ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <div>{children}</div>
      {onDismiss && <button onClick={onDismiss}>Dismiss</button>}
    </div>
  );
}
