import './shell.css';
import './overlays.css';
import { useEffect, useRef } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { FirstRunView } from '../first-run/FirstRunView.tsx';
import { HelpView } from '../help/HelpView.tsx';
import { useSnapshot, useWorkspace } from '../state/context.ts';
import type { OpenPortfolio, ViewName } from '../state/snapshot.ts';
import { Busy } from '../ui/Placeholders.tsx';
import { Actions } from './Actions.tsx';
import { DropCover } from './DropCover.tsx';
import { Notices } from './Notices.tsx';
import { PortfolioDialog } from './PortfolioDialog.tsx';
import { StatusBar } from './StatusBar.tsx';
import { useTheme } from './use-theme.ts';
import { ViewBoundary } from './ViewBoundary.tsx';
import { VIEWS } from './views.ts';

/** Without data there is only the way in, and the help. */
function tabsFor(portfolio: OpenPortfolio | null, started: boolean) {
  const help = { id: 'Help', label: 'Help', content: <HelpView /> };
  if (!portfolio)
    return [
      { id: 'Today', label: 'Start', content: started ? <FirstRunView /> : <Busy label="Opening" /> },
      help,
    ];
  return [
    ...VIEWS.map(({ name, View }) => ({ id: name, label: name, content: <View portfolio={portfolio} /> })),
    help,
  ];
}

export function App() {
  const { show } = useWorkspace();
  const started = useSnapshot((snapshot) => snapshot.started);
  const view = useSnapshot((snapshot) => snapshot.view);
  const open = useSnapshot(({ portfolio, pendingImport }) =>
    portfolio?.data.days || pendingImport ? portfolio : null,
  );
  const tabs = tabsFor(open, started);
  const selected = tabs.find(({ id }) => id === view) ?? tabs[0];
  const main = useRef<HTMLElement>(null);
  useEffect(() => void main.current?.scrollTo(0, 0), [selected.id, open?.name]);
  useTheme();
  return (
    <div>
      <Tabs className="app" selectedKey={selected.id} onSelectionChange={(key) => show(key as ViewName)}>
        <header className="toolbar">
          <h1>
            <img src="icon.svg" alt="" width="20" height="20" /> MRSV Desk
          </h1>
          <TabList className="tabs" aria-label="Views">
            {tabs.map(({ id, label }) => (
              <Tab key={id} id={id}>
                {label}
              </Tab>
            ))}
          </TabList>
          <Actions />
        </header>
        <main ref={main}>
          <div className="stack">
            <Notices />
            <TabPanel key={selected.id} id={selected.id} className="stack">
              <ViewBoundary key={open?.name}>{selected.content}</ViewBoundary>
            </TabPanel>
          </div>
        </main>
        <StatusBar />
      </Tabs>
      <PortfolioDialog />
      <DropCover />
    </div>
  );
}
