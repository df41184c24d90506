import './portfolio.css';
import { useRef, useState } from 'react';
import type { Forecast } from '../../core/forecast/forecast.ts';
import { inPercent } from '../format.ts';
import { useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button, JobButton } from '../ui/Button.tsx';
import { NoForecast } from '../ui/NoForecast.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Loaded } from '../ui/Placeholders.tsx';
import { Warnings } from '../ui/Warnings.tsx';
import { AssetTable } from './AssetTable.tsx';
import { Comparison } from './Comparison.tsx';
import type { Constrain } from './constraints.ts';
import { HoldingsEditor } from './HoldingsEditor.tsx';
import { LimitControls } from './LimitControls.tsx';
import { ObjectivePanel } from './ObjectivePanel.tsx';
import { TradesPanel } from './TradesPanel.tsx';
import { useProposal } from './use-proposal.ts';

function Proposal({ portfolio, forecast }: { portfolio: OpenPortfolio; forecast: Forecast }) {
  const { name } = portfolio;
  const { exportWeights } = useWorkspace();
  const { settings, weights, uncertainty, intervals, fault, isUnsaved, propose } = useProposal(portfolio);
  const [editing, setEditing] = useState(false);
  const editButton = useRef<HTMLButtonElement>(null);
  const holdings = useCall('holdings', editing ? { portfolio: name } : null);
  const { constraints = {} } = settings;
  const constrain: Constrain = (changes, moving) =>
    propose({ ...settings, constraints: { ...constraints, ...changes } }, moving);
  const assets = [...forecast.assets, ...(forecast.leftOut ?? []).map(({ asset }) => asset)];
  const shared = { constraints, constrain };

  function closeEditor() {
    setEditing(false);
    editButton.current?.focus();
  }

  return (
    <div className="portfolio-layout">
      <section className="panel portfolio-settings" aria-label="Objective and constraints">
        <ObjectivePanel settings={settings} rate={weights?.riskFree} propose={propose} />
        <LimitControls {...shared} portfolio={name} weights={weights} />
        <div className="controls">
          <Button ref={editButton} aria-expanded={editing} onClick={() => setEditing(true)}>
            Edit holdings
          </Button>
          <Button onClick={() => propose({ ...settings, constraints: {} })}>Clear limits</Button>
        </div>
      </section>
      <div className="stack">
        {fault && (
          <div className="portfolio-fault">
            <Banner tone="error">
              <p>{fault}</p>
              {isUnsaved && (
                <p className="controls">
                  Not saved.
                  {weights && ' The figures below, and any export, are of the last settings that worked.'}
                  <Button onClick={() => propose(portfolio.settings.allocation)}>Go back to those</Button>
                </p>
              )}
            </Banner>
          </div>
        )}
        {editing && (
          <Loaded answer={holdings}>
            {(stored) => (
              <HoldingsEditor
                key={JSON.stringify(stored)}
                portfolio={name}
                assets={assets}
                stored={stored}
                onClose={closeEditor}
              />
            )}
          </Loaded>
        )}
        <Warnings warnings={(weights ?? forecast).warnings} model={forecast.model} />
        {weights && (
          <Panel
            title={weights.current ? 'Current against proposed' : 'Proposed risk'}
            note={`as of ${weights.asOf}`}
            controls={
              <div className="controls">
                {weights.turnover !== null && (
                  <span className="muted">
                    Turnover {inPercent(weights.turnover, 1)}%, costing {inPercent(weights.cost ?? 0, 3)}% of
                    the portfolio
                  </span>
                )}
                <JobButton disabled={isUnsaved} onClick={() => exportWeights('xlsx')}>
                  Export workbook
                </JobButton>
              </div>
            }
          >
            <Comparison report={weights} />
          </Panel>
        )}
        <div className="portfolio-tables">
          <Panel
            title="Weights"
            controls={
              intervals.ask ? (
                <Button onClick={intervals.ask}>Work out intervals</Button>
              ) : (
                <span className="muted" role="status">
                  {intervals.busy ? 'Working out the intervals…' : intervals.error}
                </span>
              )
            }
            note={weights?.binding.length ? `held back by ${weights.binding.join(', ')}` : undefined}
          >
            <AssetTable
              {...shared}
              {...{ weights, uncertainty }}
              assets={assets}
              sampled={intervals.areOffered}
            />
          </Panel>
          <TradesPanel {...{ weights, settings, propose }} />
        </div>
      </div>
    </div>
  );
}

export function PortfolioView({ portfolio }: { portfolio: OpenPortfolio }) {
  if (!portfolio.report) return <NoForecast />;
  return <Proposal key={portfolio.name} portfolio={portfolio} forecast={portfolio.report.forecast} />;
}
