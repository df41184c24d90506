import './charts.css';
import { useState } from 'react';
import { Button } from '../ui/Button.tsx';
import { Field } from '../ui/Field.tsx';
import { fitRange, lastMonths, positionOn } from './range.ts';
import type { Zoom } from './series.ts';

const PRESETS = { '1M': 1, '6M': 6, '1Y': 12, All: Infinity };

interface DateProps {
  label: string;
  value: string;
  dates: string[];
  onChange: (date: string) => void;
}

/** A date half typed lies outside the data. It stays in the field, and takes effect on leaving it. */
function DateField({ label, value, dates, onChange }: DateProps) {
  const [draft, setDraft] = useState<string | null>(null);
  const [min, max] = [dates[0], dates[dates.length - 1]];
  return (
    <Field
      label={label}
      type="date"
      {...{ min, max }}
      value={draft ?? value}
      onChange={({ target }) => {
        setDraft(target.value);
        if (target.value >= min && target.value <= max) onChange(target.value);
      }}
      onBlur={() => {
        if (draft) onChange(draft);
        setDraft(null);
      }}
    />
  );
}

export function RangeControls({ dates, range: [from, to], onRange }: Zoom & { dates: string[] }) {
  const presets = Object.entries(PRESETS).map(([name, months]) => ({
    name,
    range: lastMonths(dates, months),
  }));
  const pressed = presets.findLast(({ range }) => range[0] === from && range[1] === to);
  const lastBy = (date: string) =>
    Math.max(
      0,
      dates.findLastIndex((day) => day <= date),
    );
  return (
    <div className="controls" role="group" aria-label="Date range">
      <div className="range-presets">
        {presets.map((preset) => (
          <Button key={preset.name} aria-pressed={preset === pressed} onClick={() => onRange(preset.range)}>
            {preset.name}
          </Button>
        ))}
      </div>
      <DateField
        label="From"
        value={dates[from]}
        dates={dates}
        onChange={(date) => onRange(fitRange(Math.min(to, positionOn(dates, date)), to, dates.length))}
      />
      <DateField
        label="To"
        value={dates[to]}
        dates={dates}
        onChange={(date) => onRange(fitRange(Math.min(from, lastBy(date)), lastBy(date), dates.length))}
      />
    </div>
  );
}
