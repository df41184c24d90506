import { Button, Menu, MenuItem, MenuSection, MenuTrigger, Popover, Separator } from 'react-aria-components';
import { useBusy, useSnapshot, useWorkspace } from '../state/context.ts';

/** A user's name for a portfolio must not be taken for another item's key. */
const keyOf = (name: string) => `portfolio ${name}`;

export function PortfolioMenu() {
  const { open, ask, openSample } = useWorkspace();
  const portfolios = useSnapshot((snapshot) => snapshot.portfolios);
  const current = useSnapshot(({ portfolio }) => portfolios.find(({ name }) => name === portfolio?.name));
  const busy = useBusy();
  const started = useSnapshot((snapshot) => snapshot.started);
  if (!started || portfolios.length === 0) return null;
  return (
    <MenuTrigger>
      <Button
        className="button menu-button"
        isDisabled={busy}
        aria-label={`Portfolio: ${current?.name ?? 'none'}`}
      >
        <span>{current?.name ?? 'Portfolios'}</span>
      </Button>
      <Popover className="popover" placement="bottom end">
        <Menu className="menu">
          <MenuSection
            aria-label="Portfolios"
            selectionMode="single"
            selectedKeys={current ? [keyOf(current.name)] : []}
          >
            {portfolios.map(({ name }) => (
              <MenuItem key={name} id={keyOf(name)} onAction={() => open(name)}>
                {name}
              </MenuItem>
            ))}
          </MenuSection>
          <Separator />
          <MenuItem onAction={() => ask('create')}>New portfolio…</MenuItem>
          <MenuItem isDisabled={!current || current.simulated} onAction={() => ask('rename')}>
            Rename…
          </MenuItem>
          <MenuItem isDisabled={!current} onAction={() => ask('delete')}>
            Delete…
          </MenuItem>
          {!portfolios.some(({ simulated }) => simulated) && (
            <MenuItem onAction={openSample}>Open the sample</MenuItem>
          )}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
