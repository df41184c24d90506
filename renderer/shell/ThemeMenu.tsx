import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import type { Theme } from '../../host/protocol.ts';
import { useSnapshot, useWorkspace } from '../state/context.ts';

export function ThemeMenu() {
  const { setTheme } = useWorkspace();
  const theme = useSnapshot((snapshot) => snapshot.theme);
  return (
    <MenuTrigger>
      <Button className="button icon-button" aria-label="Theme">
        <svg viewBox="0 0 16 16" width="14" height="14" aria-hidden>
          <circle cx="8" cy="8" r="7" fill="none" stroke="currentColor" strokeWidth="1.5" />
          <path d="M8 1a7 7 0 0 1 0 14z" fill="currentColor" />
        </svg>
      </Button>
      <Popover className="popover" placement="bottom end">
        <Menu
          className="menu"
          selectionMode="single"
          selectedKeys={[theme]}
          onAction={(key) => setTheme(key as Theme)}
        >
          <MenuItem id="light">Light</MenuItem>
          <MenuItem id="dark">Dark</MenuItem>
          <MenuItem id="system">Same as the system</MenuItem>
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
