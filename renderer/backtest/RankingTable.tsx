import type { Measures, Membership } from '../../core/backtest/scoring/scores.ts';
import type { Comparison } from '../../core/backtest/statistics/giacomini-white.ts';
import type { BacktestReport } from '../../core/desk/api.ts';
import { fixed, inPercent } from '../format.ts';
import { Table } from '../ui/Table.tsx';

const SIGNIFICANT = 0.05;

const COLUMNS = [
  'Model',
  { name: 'Log score', unit: 'higher is better' },
  { name: 'Difference', unit: 'p-value' },
  { name: 'Min. variance', unit: '%² a day' },
  { name: 'Difference', unit: 'p-value' },
  { name: 'Calibration', unit: 'equal weight' },
  { name: 'Calibration', unit: 'min. variance' },
  { name: '99% VaR breaches', unit: 'seen / expected' },
  { name: 'Volatility', unit: '% a year' },
  { name: 'Turnover', unit: '% a day' },
  { name: 'Drawdown', unit: '%' },
];

function Verdict({ comparison }: { comparison: Comparison | null }) {
  if (!comparison) return <td className="muted">–</td>;
  const { pValue, lossDifference } = comparison;
  const isClear = pValue < SIGNIFICANT;
  return (
    <td className={isClear ? undefined : 'muted'}>
      {isClear ? (lossDifference < 0 ? 'Better' : 'Worse') : 'Unclear'}{' '}
      <span className="muted p-value">{pValue < 0.001 ? '<0.001' : fixed(pValue, 3)}</span>
    </td>
  );
}

function Score({ value, set }: { value: number | null; set: Membership | null }) {
  return (
    <td>
      {set?.included && (
        <span className="among-best" role="img" aria-label="Among the best">
          ●
        </span>
      )}
      {fixed(value, 3)}
    </td>
  );
}

function Breaches({ valueAtRisk }: Pick<Measures, 'valueAtRisk'>) {
  const tested = valueAtRisk?.find(({ portfolio, level }) => portfolio === 'minimumVariance' && level === 99);
  if (!tested) return <td>–</td>;
  const { breaches, expected, kupiec } = tested;
  return (
    <td>
      {kupiec < SIGNIFICANT && (
        <span className="off-target">Too {breaches > expected ? 'many' : 'few'} </span>
      )}
      {breaches} <span className="muted">/ {fixed(expected, 1)}</span>
    </td>
  );
}

/** `period` is the position of a sub-period, or −1 for the whole. */
export function RankingTable({ report, period }: { report: BacktestReport; period: number }) {
  const { models, ranking, against } = report;
  const isRealized = (report.periods[period] ?? report.wholePeriod).minimumVarianceLoss === 'realized';
  const rows = ranking
    .map((id) => ({ id, label: models[id].label, ...(models[id].periods[period] ?? models[id]) }))
    .sort((a, b) => (b.logScore ?? -Number.MAX_VALUE) - (a.logScore ?? -Number.MAX_VALUE));
  return (
    <>
      <Table columns={COLUMNS} scroll={{ label: 'Models, best first', className: 'scroll' }}>
        {rows.map((row, n) => (
          <tr key={row.id}>
            <th scope="row">
              <span className="muted rank">{row.logScore !== null && n + 1}</span> {row.label}
            </th>
            <Score value={row.logScore} set={row.logScoreConfidenceSet} />
            <Verdict comparison={row.logScoreComparison} />
            <Score
              value={isRealized ? row.minimumVarianceRealized : row.minimumVariance}
              set={row.minimumVarianceConfidenceSet}
            />
            <Verdict comparison={row.minimumVarianceComparison} />
            <td>{fixed(row.calibrationEqualWeight, 2)}</td>
            <td>{fixed(row.calibrationMinimumVariance, 2)}</td>
            <Breaches valueAtRisk={row.valueAtRisk} />
            <td>{fixed(row.annualVolatility, 1)}</td>
            <td>{inPercent(row.turnover, 1)}</td>
            <td>{fixed(row.maxDrawdown, 1)}</td>
          </tr>
        ))}
      </Table>
      <p className="muted backtest-note">
        <span className="among-best">●</span>Among the best: the data cannot tell these apart (90% model
        confidence set). Differences are against {models[against].label}, and clear below a p-value of{' '}
        {SIGNIFICANT}. Tests need 30 days, and ten horizons. Variance and breaches are of the minimum-variance
        portfolio without constraints. A calibration of 1 is right, and above 1 risk was understated. The last
        three columns follow your own objective and constraints: {report.objective}.
      </p>
    </>
  );
}
