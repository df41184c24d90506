import { Component, type ReactNode } from 'react';
import { messageOf } from '../format.ts';
import { Failed } from '../ui/Placeholders.tsx';

/** A view that fails to draw leaves the others, and a running fit, alone. */
export class ViewBoundary extends Component<{ children: ReactNode }, { error: string | null }> {
  override state: { error: string | null } = { error: null };

  static getDerivedStateFromError(error: unknown) {
    return { error: messageOf(error) };
  }

  override render() {
    const { error } = this.state;
    if (error === null) return this.props.children;
    return (
      <Failed
        error={`This is a fault in MRSV Desk, and your data is safe. ${error}`}
        retry={() => this.setState({ error: null })}
      />
    );
  }
}
