import { useMemo } from 'react';
import { Chart } from '../charts/Chart.tsx';
import type { Zoom } from '../charts/series.ts';
import { useCall } from '../state/use-call.ts';
import { Panel } from '../ui/Panel.tsx';
import { Busy, Failed } from '../ui/Placeholders.tsx';
import { returnsDrawing } from './drawings.ts';

interface Props extends Zoom {
  portfolio: string;
  asset: string;
  dates: string[];
  caption: string;
}

export function ReturnsChart({ portfolio, asset, dates, ...chart }: Props) {
  const { data, error, retry } = useCall('returns', { portfolio });
  const drawing = useMemo(
    () => data && returnsDrawing(dates, data.dates, data.returns[data.assets.indexOf(asset)] ?? []),
    [data, dates, asset],
  );
  const title = `Returns of ${asset}`;
  if (drawing) return <Chart title={title} note="log, % a day" drawing={drawing} {...chart} />;
  return <Panel title={title}>{error ? <Failed error={error} retry={retry} /> : <Busy />}</Panel>;
}
