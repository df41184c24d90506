import './forecast.css';
import { useState } from 'react';
import type { Forecast, ForecastDetail } from '../../core/forecast/forecast.ts';
import { pairAt, pairIndex, pairName } from '../../core/numerics/pairs.ts';
import { lastMonths } from '../charts/range.ts';
import { RangeControls } from '../charts/RangeControls.tsx';
import type { Range } from '../charts/series.ts';
import { useCaption } from '../charts/use-caption.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { Choice } from '../ui/Choice.tsx';
import { NoForecast } from '../ui/NoForecast.tsx';
import { Empty } from '../ui/Placeholders.tsx';
import { Warnings } from '../ui/Warnings.tsx';
import { AheadTable } from './AheadTable.tsx';
import { MeasureCharts } from './MeasureCharts.tsx';
import { ReturnsChart } from './ReturnsChart.tsx';

interface Props {
  portfolio: string;
  forecast: Forecast;
  detail: ForecastDetail;
}

function Charts({ portfolio, forecast, detail }: Props) {
  const { assets, asOf, convergence } = forecast;
  const caption = useCaption(portfolio, forecast);
  const dates = detail.paths?.dates;
  const [chosen, setChosen] = useState({ asset: '', partner: '' });
  const [zoomed, setZoomed] = useState<{ over?: string[]; range: Range }>();
  const range = zoomed && zoomed.over === dates ? zoomed.range : lastMonths(dates ?? [asOf], 12);
  const onRange = (range: Range) => setZoomed({ over: dates, range });

  const asset = Math.max(0, assets.indexOf(chosen.asset));
  const others = assets.filter((_, i) => i !== asset);
  const partner = others.includes(chosen.partner) ? chosen.partner : others.at(0);
  const pair = partner === undefined ? null : pairIndex(asset, assets.indexOf(partner));
  const shared = { forecast, detail, caption, range, onRange };

  return (
    <>
      <div className="controls">
        <Choice
          label="Asset"
          value={assets[asset]}
          options={assets}
          onChange={(name) => setChosen({ ...chosen, asset: name })}
        />
        {partner !== undefined && (
          <Choice
            label="Paired with"
            value={partner}
            options={others}
            onChange={(name) => setChosen({ ...chosen, partner: name })}
          />
        )}
        {dates && (
          <>
            <RangeControls {...{ dates, range, onRange }} />
            <span className="muted forecast-hint">Drag to zoom, double-click for all</span>
          </>
        )}
      </div>
      <div className="forecast-grid">
        <MeasureCharts {...shared} measure="volatility" name={assets[asset]} index={asset} />
        {pair !== null && (
          <MeasureCharts
            {...shared}
            measure="correlation"
            name={pairName(assets, pairAt(pair))}
            index={pair}
          />
        )}
        {dates && (
          <ReturnsChart {...{ portfolio, dates, range, onRange }} caption={portfolio} asset={assets[asset]} />
        )}
        <AheadTable daysAhead={detail.daysAhead} asset={asset} pair={pair} sampled={convergence !== null} />
      </div>
    </>
  );
}

export function ForecastView({ portfolio: { name, report } }: { portfolio: OpenPortfolio }) {
  if (!report) return <NoForecast />;
  const { forecast, detail } = report;
  return (
    <>
      <Warnings warnings={forecast.warnings} model={forecast.model} />
      {detail ? (
        <Charts portfolio={name} forecast={forecast} detail={detail} />
      ) : (
        <Empty title="The paths of this forecast are no longer kept">
          <p>Press Refresh to draw them again.</p>
        </Empty>
      )}
    </>
  );
}
