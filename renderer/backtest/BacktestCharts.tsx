import { useMemo, useState } from 'react';
import type { BacktestReport } from '../../core/desk/api.ts';
import { Chart } from '../charts/Chart.tsx';
import { RangeControls } from '../charts/RangeControls.tsx';
import type { Range } from '../charts/series.ts';
import { Choice } from '../ui/Choice.tsx';
import { Panel } from '../ui/Panel.tsx';
import {
  CALIBRATION_DAYS,
  calibrationDrawing,
  MOST_ASSETS,
  valueDrawing,
  varianceDrawing,
  weightsDrawing,
  type Tested,
} from './drawings.ts';

const TESTED: [Tested, string][] = [
  ['minimumVariance', 'Minimum variance'],
  ['equalWeight', 'Equal weight'],
];

export function BacktestCharts({ report }: { report: BacktestReport }) {
  const { dates, assets, models, ranking, wholePeriod, objective } = report;
  const [range, onRange] = useState<Range>([0, dates.length - 1]);
  const [tested, setTested] = useState<Tested>('minimumVariance');
  const [model, setModel] = useState(ranking[0]);
  const [asset, setAsset] = useState('');
  const variance = useMemo(() => varianceDrawing(report), [report]);
  const calibration = useMemo(() => calibrationDrawing(report, tested), [report, tested]);
  const value = useMemo(() => valueDrawing(report), [report]);
  const weights = useMemo(() => weightsDrawing(report, model, asset), [report, model, asset]);
  const source = wholePeriod.minimumVarianceLoss === 'realized' ? 'realized covariances' : 'squared returns';
  const several = assets.length > MOST_ASSETS ? `Largest ${MOST_ASSETS}` : 'Every asset';
  const zoom = { range, onRange };
  const backtest = `Backtest of ${report.portfolio}.`;

  return (
    <>
      <RangeControls dates={dates} {...zoom} />
      <div className="backtest-charts">
        {variance.series.length > 0 && (
          <Chart
            title="Cumulative variance"
            note="of the minimum-variance portfolio, %², lower is better"
            caption={`${backtest} From ${source}, without constraints.`}
            drawing={variance}
            digits={1}
            {...zoom}
          />
        )}
        {calibration.series.length > 0 ? (
          <Chart
            title="Calibration"
            note={`up to ${CALIBRATION_DAYS} days, 1 is right`}
            caption={`${backtest} Squared return over forecast variance. ${new Map(TESTED).get(tested)} portfolio.`}
            drawing={calibration}
            controls={<Choice label="Of" value={tested} options={TESTED} onChange={setTested} />}
            {...zoom}
          />
        ) : (
          <Panel title="Calibration">
            <p className="muted">Too few days were forecast to draw it.</p>
          </Panel>
        )}
        <Chart
          title="Weights over time"
          caption={`${backtest} ${models[model].label}. ${objective}.`}
          drawing={weights}
          digits={1}
          controls={
            <>
              <Choice
                label="Model"
                value={model}
                options={ranking.map((id) => [id, models[id].label])}
                onChange={setModel}
              />
              <Choice label="Show" value={asset} options={[['', several], ...assets]} onChange={setAsset} />
            </>
          }
          {...zoom}
        />
        <Chart
          title="Return after costs"
          note="over a year or two, mostly luck"
          caption={`${backtest} ${objective}.`}
          drawing={value}
          digits={1}
          {...zoom}
        />
      </div>
    </>
  );
}
