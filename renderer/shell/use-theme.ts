import { useLayoutEffect } from 'react';
import { useSnapshot, useWorkspace } from '../state/context.ts';

/** Sets `data-theme` on the page to light or dark, following the system unless the user has chosen. */
export function useTheme(): void {
  const { host } = useWorkspace();
  const theme = useSnapshot((snapshot) => snapshot.theme);
  useLayoutEffect(() => {
    const system = matchMedia('(prefers-color-scheme: dark)');
    const apply = () => {
      document.documentElement.dataset.theme =
        theme === 'system' ? (system.matches ? 'dark' : 'light') : theme;
    };
    apply();
    host.showTheme(theme);
    system.addEventListener('change', apply);
    return () => system.removeEventListener('change', apply);
  }, [host, theme]);
}
