import './forecast.css';
import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { fixed } from '../format.ts';
import type { Point } from './points.ts';

const TICK = { fill: 'var(--text-muted)' };
const TOOLTIP = {
  background: 'var(--surface)',
  borderColor: 'var(--line-strong)',
  borderRadius: 'var(--radius)',
};
const STILL = { isAnimationActive: false, activeDot: false, dot: false };

export function ChartKey() {
  return (
    <div className="controls chart-key">
      <span>Estimate</span>
      <span className="band">95% interval</span>
      <span className="realized">Realized, bias removed</span>
      <span className="next">Forecast</span>
    </div>
  );
}

export function PathChart({ title, points, unit }: { title: string; points: Point[]; unit: string }) {
  const show = (value: unknown) =>
    [value]
      .flat()
      .map((end) => fixed(Number(end), 2))
      .join(' to ') + unit;
  return (
    <div className="chart">
      <ResponsiveContainer>
        <ComposedChart aria-label={title} data={points} margin={{ top: 10, right: 8, bottom: 0, left: 0 }}>
          <CartesianGrid syncWithTicks vertical={false} stroke="var(--line)" />
          <XAxis
            dataKey="date"
            tick={TICK}
            stroke="var(--line-strong)"
            minTickGap={72}
            tickMargin={6}
            height={26}
          />
          <YAxis
            tick={TICK}
            tickFormatter={(value: number) => `${value}${unit}`.replace('-', '−')}
            interval={0}
            domain={['auto', 'auto']}
            niceTicks="snap125"
            axisLine={false}
            tickLine={false}
            width={40}
          />
          <Tooltip
            formatter={show}
            contentStyle={TOOLTIP}
            itemStyle={{ color: 'var(--text)', padding: 0 }}
            isAnimationActive={false}
          />
          <Area
            name="95% interval"
            dataKey="interval"
            stroke="none"
            fill="var(--chart-band)"
            fillOpacity={1}
            {...STILL}
          />
          <Line
            name="Realized"
            dataKey="realized"
            stroke="var(--chart-realized)"
            strokeWidth={0.7}
            {...STILL}
          />
          <Line name="Estimate" dataKey="estimate" stroke="var(--chart-line)" strokeWidth={1.5} {...STILL} />
          <Line
            name="Forecast"
            dataKey="forecast"
            {...STILL}
            dot={{ r: 4.5, fill: 'var(--chart-next)', stroke: 'var(--surface)' }}
          />
        </ComposedChart>
      </ResponsiveContainer>
    </div>
  );
}
