import type { HistoryEntry } from '../../core/desk/api.ts';
import { fixed, inPercent, localTime, signed } from '../format.ts';
import { Panel } from '../ui/Panel.tsx';
import { Warnings } from '../ui/Warnings.tsx';
import { WeightBar } from '../ui/WeightBar.tsx';

const SOURCES: Record<HistoryEntry['weightsSource'], string> = {
  exported: 'as exported',
  kept: 'as last shown',
  'minimum-variance': 'plain minimum variance, since none were kept',
};

export function PastWeights({ entry }: { entry: HistoryEntry }) {
  const { asOf, assets, weights, cash, volatility, outcome, warnings, weightsSource, createdAt } = entry;
  return (
    <Panel title={`Weights of ${asOf}`} note={SOURCES[weightsSource]}>
      <Warnings warnings={warnings} model={entry.model} />
      <table className="table">
        <thead>
          <tr>
            <th>Asset</th>
            <th>
              Weight <small>% of capital</small>
            </th>
            <td />
            <th>
              Volatility <small>% next day</small>
            </th>
            {outcome && (
              <>
                <th>
                  Return <small>%</small>
                </th>
                <th>
                  Contribution <small>% of capital</small>
                </th>
              </>
            )}
          </tr>
        </thead>
        <tbody>
          {assets.map((asset, i) => (
            <tr key={asset}>
              <th scope="row">{asset}</th>
              <td className="weight">{inPercent(weights[i])}</td>
              <WeightBar weight={weights[i]} all={weights} />
              <td>{fixed(volatility[i], 2)}</td>
              {outcome && (
                <>
                  <td>{signed(outcome.returns[i], 2)}</td>
                  <td>{signed(weights[i] && weights[i] * outcome.returns[i], 3)}</td>
                </>
              )}
            </tr>
          ))}
          {inPercent(cash) !== inPercent(0) && (
            <tr>
              <th scope="row">Cash</th>
              <td className="weight">{inPercent(cash)}</td>
              <td colSpan={outcome ? 4 : 2} />
            </tr>
          )}
        </tbody>
      </table>
      <p className="footnotes">
        Made {localTime(createdAt)}.{' '}
        {outcome
          ? `Log returns to ${outcome.date}, before costs and interest.`
          : 'The outcome appears once the horizon’s returns are imported for every asset held.'}
      </p>
    </Panel>
  );
}
