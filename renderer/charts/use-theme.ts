import { useSyncExternalStore } from 'react';

function subscribe(listener: () => void) {
  const observer = new MutationObserver(listener);
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  return () => observer.disconnect();
}

/** The theme in force. A canvas does not follow the style sheet, and must be drawn again. */
export const useTheme = () => useSyncExternalStore(subscribe, () => document.documentElement.dataset.theme);
