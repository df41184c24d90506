import type { ChangeEvent, KeyboardEvent } from 'react';

/** For a field that takes effect on Enter or on being left. Escape drops what was typed. */
export function draftHandlers(type: (text: string) => void, commit: () => unknown, drop?: () => void) {
  return {
    onChange: ({ target }: ChangeEvent<HTMLInputElement>) => type(target.value),
    onBlur: commit,
    onKeyDown: ({ key }: KeyboardEvent) => (key === 'Enter' ? commit() : key === 'Escape' && drop?.()),
  };
}
