import type { HistoryEntry } from '../../core/desk/api.ts';
import { fixed, inPercent, localTime, signed } from '../format.ts';
import { Panel } from '../ui/Panel.tsx';
import { Warnings } from '../ui/Warnings.tsx';
import { WeightTable } from '../ui/WeightTable.tsx';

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
      <WeightTable
        assets={assets}
        weights={weights}
        cash={inPercent(cash) === inPercent(0) ? undefined : cash}
        columns={[
          { name: 'Volatility', unit: '% next day', figure: (i) => fixed(volatility[i], 2) },
          outcome && { name: 'Return', unit: '%', figure: (i) => signed(outcome.returns[i], 2) },
          outcome && {
            name: 'Contribution',
            unit: '% of capital',
            figure: (i) => signed(weights[i] && weights[i] * outcome.returns[i], 3),
          },
        ]}
      />
      <p className="footnotes">
        Made {localTime(createdAt)}.{' '}
        {outcome
          ? `Log returns to ${outcome.date}, before costs and interest.`
          : 'The outcome appears once the horizon’s returns are imported for every asset held.'}
      </p>
    </Panel>
  );
}
