import './shell.css';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { DataView } from '../data/DataView.tsx';
import { FirstRunView } from '../first-run/FirstRunView.tsx';
import { ForecastView } from '../forecast/ForecastView.tsx';
import { useSnapshot } from '../state/context.ts';
import { TodayView } from '../today/TodayView.tsx';
import { Actions } from './Actions.tsx';
import { DropCover } from './DropCover.tsx';
import { Notices } from './Notices.tsx';
import { StatusBar } from './StatusBar.tsx';

const VIEWS = [
  { name: 'Today', View: TodayView },
  { name: 'Forecast', View: ForecastView },
  { name: 'Data', View: DataView },
];

export function App() {
  const started = useSnapshot((snapshot) => snapshot.started);
  const portfolio = useSnapshot((snapshot) => snapshot.portfolio);
  return (
    <>
      <Tabs className="app" key={portfolio ? 'open' : 'empty'}>
        <header className="toolbar">
          <h1>
            <img src="icon.svg" alt="" width="20" height="20" /> MRSV Desk
          </h1>
          {portfolio && (
            <>
              <TabList className="tabs" aria-label="Views">
                {VIEWS.map(({ name }) => (
                  <Tab key={name} id={name}>
                    {name}
                  </Tab>
                ))}
              </TabList>
              <Actions portfolio={portfolio} />
            </>
          )}
        </header>
        <main>
          <div className="stack">
            <Notices />
            {portfolio
              ? VIEWS.map(({ name, View }) => (
                  <TabPanel key={name} id={name} className="stack">
                    <View key={portfolio.name} portfolio={portfolio} />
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
