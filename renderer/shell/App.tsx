import './shell.css';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { FirstRunView } from '../first-run/FirstRunView.tsx';
import { useSnapshot, useWorkspace } from '../state/context.ts';
import type { ViewName } from '../state/snapshot.ts';
import { Actions } from './Actions.tsx';
import { DropCover } from './DropCover.tsx';
import { Notices } from './Notices.tsx';
import { StatusBar } from './StatusBar.tsx';
import { useTheme } from './use-theme.ts';
import { ViewBoundary } from './ViewBoundary.tsx';
import { VIEWS } from './views.ts';

export function App() {
  const { show } = useWorkspace();
  const started = useSnapshot((snapshot) => snapshot.started);
  const view = useSnapshot((snapshot) => snapshot.view);
  const portfolio = useSnapshot((snapshot) => snapshot.portfolio);
  const previewing = useSnapshot((snapshot) => snapshot.pendingImport !== null);
  const open = portfolio && (portfolio.data.days > 0 || previewing) ? portfolio : null;
  useTheme();
  return (
    <>
      <Tabs
        className="app"
        key={open ? 'open' : 'empty'}
        selectedKey={view}
        onSelectionChange={(key) => show(key as ViewName)}
      >
        <header className="toolbar">
          <h1>
            <img src="icon.svg" alt="" width="20" height="20" /> MRSV Desk
          </h1>
          {open && (
            <TabList className="tabs" aria-label="Views">
              {VIEWS.map(({ name }) => (
                <Tab key={name} id={name}>
                  {name}
                </Tab>
              ))}
            </TabList>
          )}
          {portfolio && <Actions portfolio={portfolio} />}
        </header>
        <main>
          <div className="stack">
            <Notices />
            {open
              ? VIEWS.map(({ name, View }) => (
                  <TabPanel key={name} id={name} className="stack">
                    <ViewBoundary key={open.name}>
                      <View portfolio={open} />
                    </ViewBoundary>
                  </TabPanel>
                ))
              : started && <FirstRunView />}
          </div>
        </main>
        <StatusBar />
      </Tabs>
      <DropCover />
    </>
  );
}
