import './shell.css';
import './overlays.css';
import { createElement, useEffect, useRef } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { HELP, VIEWS, type ViewName } from '../../host/views.ts';
import { FirstRunView } from '../first-run/FirstRunView.tsx';
import { HelpView } from '../help/HelpView.tsx';
import { useSnapshot, useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { Busy } from '../ui/Placeholders.tsx';
import { Actions } from './Actions.tsx';
import { DropCover } from './DropCover.tsx';
import { Notices } from './Notices.tsx';
import { PortfolioDialog } from './PortfolioDialog.tsx';
import { StatusBar } from './StatusBar.tsx';
import { useTheme } from './use-theme.ts';
import { ViewBoundary } from './ViewBoundary.tsx';
import { COMPONENTS } from './views.ts';

/** Without data there is only the way in, and the help. */
function tabsFor(portfolio: OpenPortfolio | null, started: boolean) {
  const start = {
    name: 'today',
    title: 'Start',
    content: started ? <FirstRunView /> : <Busy label="Opening" />,
  };
  const views = portfolio
    ? VIEWS.map((view) => ({ ...view, content: createElement(COMPONENTS[view.name], { portfolio }) }))
    : [start];
  return [...views, { ...HELP, content: <HelpView /> }];
}

export function App() {
  const { show } = useWorkspace();
  const started = useSnapshot((snapshot) => snapshot.started);
  const view = useSnapshot((snapshot) => snapshot.view);
  const open = useSnapshot(({ portfolio, pendingImport }) =>
    portfolio?.data.days || pendingImport ? portfolio : null,
  );
  const tabs = tabsFor(open, started);
  const selected = tabs.find(({ name }) => name === view) ?? tabs[0];
  const main = useRef<HTMLElement>(null);
  useEffect(() => void main.current?.scrollTo(0, 0), [selected.name, open?.name]);
  useTheme();
  return (
    <div>
      <Tabs className="app" selectedKey={selected.name} onSelectionChange={(key) => show(key as ViewName)}>
        <header className="toolbar">
          <h1>
            <img src="icon.svg" alt="" width="20" height="20" /> MRSV Desk
          </h1>
          <TabList className="tabs" aria-label="Views">
            {tabs.map(({ name, title }) => (
              <Tab key={name} id={name}>
                {title}
              </Tab>
            ))}
          </TabList>
          <Actions />
        </header>
        <main ref={main}>
          <div className="stack">
            <Notices />
            <TabPanel key={selected.name} id={selected.name} className="stack">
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
