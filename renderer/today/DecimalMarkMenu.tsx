import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { useSnapshot, useWorkspace } from '../state/context.ts';
import type { Snapshot } from '../state/snapshot.ts';

/** For a spreadsheet whose decimal mark is not the system's. */
export function DecimalMarkMenu() {
  const { setDecimalMark } = useWorkspace();
  const chosen = useSnapshot(({ decimalMark }) => decimalMark);
  return (
    <MenuTrigger>
      <Button className="button menu-button">Decimals</Button>
      <Popover className="popover" placement="bottom start">
        <Menu
          className="menu"
          selectionMode="single"
          selectedKeys={[chosen]}
          onAction={(key) => setDecimalMark(key as Snapshot['decimalMark'])}
        >
          <MenuItem id=".">Point (0.25)</MenuItem>
          <MenuItem id=",">Comma (0,25)</MenuItem>
          <MenuItem id="system">Same as the system</MenuItem>
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
