import { useState } from 'react';
import type { DateOrder, Units } from '../../core/files/import-options.ts';
import type { Picked } from '../../host/protocol.ts';
import { useWorkspace } from '../state/context.ts';
import { Choice } from '../ui/Choice.tsx';

const UNITS: [Units | '', string][] = [
  ['', 'Detect'],
  ['percent', 'Percent (1.5)'],
  ['decimal', 'Decimal (0.015)'],
];
const DATE_ORDERS: [DateOrder | '', string][] = [
  ['', 'Detect'],
  ['ymd', 'Year, month, day'],
  ['dmy', 'Day, month, year'],
  ['mdy', 'Month, day, year'],
];

/** Answers what a file left open, as --units and --date-order do on the command line. */
export function ImportRetry({ files }: { files: Picked[] }) {
  const { retryImport } = useWorkspace();
  const [units, setUnits] = useState<Units | ''>('');
  const [dateOrder, setDateOrder] = useState<DateOrder | ''>('');
  const retry = () => retryImport(files, { units: units || undefined, dateOrder: dateOrder || undefined });
  return (
    <div className="controls">
      <span>Nothing was stored.</span>
      <Choice label="Units" value={units} options={UNITS} onChange={setUnits} />
      <Choice label="Dates" value={dateOrder} options={DATE_ORDERS} onChange={setDateOrder} />
      <button className="button" disabled={!units && !dateOrder} onClick={retry}>
        Try again
      </button>
    </div>
  );
}
