import { useState, type MouseEvent } from 'react';
import type { BacktestReport } from '../../core/desk/api.ts';
import { MAX_HORIZON } from '../../core/forecast/format.ts';
import { groupBy } from '../../core/numerics/lists.ts';
import { NumberRow } from '../portfolio/NumberInput.tsx';
import { useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { Button, JobButton } from '../ui/Button.tsx';
import { Choice } from '../ui/Choice.tsx';
import { Field } from '../ui/Field.tsx';
import { Panel } from '../ui/Panel.tsx';
import { toggled } from '../ui/toggled.ts';

const EQUAL_WEIGHT = { id: 'equal', label: 'Equal weight' };

/** Starts from the choices of the last backtest, if there was one. */
export function BacktestSetup({
  portfolio,
  last,
}: {
  portfolio: OpenPortfolio;
  last: BacktestReport | null;
}) {
  const { perform } = useWorkspace();
  const defaults = useCall('defaults', {}).data;
  const own = portfolio.settings.forecast.model ?? defaults?.model;
  const [picked, setPicked] = useState(last?.ranking);
  const [against, setAgainst] = useState(last?.against);
  const [days, setDays] = useState(last?.dates.length);
  const [horizon, setHorizon] = useState(last && last.horizon > 1 ? last.horizon : undefined);
  const [window, setWindow] = useState<number>();
  const [dates, setDates] = useState({
    asOf: null as string | null,
    from: last?.periods[0]?.from ?? '',
    to: last?.periods[0]?.to ?? '',
  });
  const [showsAll, setShowsAll] = useState(false);

  const asked = useCall('backtestChoices', { portfolio: portfolio.name, settings: { window }, days });
  const choices = asked.data ?? [];
  const unsuited = new Map(choices.map(({ id, unsuited }) => [id, unsuited]));
  const rivals = [...choices.filter(({ isUsual }) => isUsual), EQUAL_WEIGHT].map(({ id }) => id);
  const wanted = picked ?? [...new Set([...(own ? [own] : []), ...rivals])];
  const models = wanted.filter((id) => !unsuited.get(id));
  const labels = new Map([...portfolio.models, EQUAL_WEIGHT].map(({ id, label }) => [id, label]));
  const labelOf = (id: string) => labels.get(id) ?? id;
  const usual = [...(own ? [own] : []), ...rivals, ...(last?.ranking ?? [])];
  const offered = [...new Set([...usual, ...(showsAll ? labels.keys() : [])])];
  const reference = against && models.includes(against) ? against : models[0];
  const reasons = groupBy(
    offered.filter((id) => unsuited.get(id)),
    (id) => unsuited.get(id),
  );
  // Until the first answer, the list of rivals is not yet known.
  const isReady = own && models.length > 0 && (asked.data || !asked.busy);
  const { firstDate, lastDate } = portfolio.data;

  function run({ currentTarget }: MouseEvent) {
    const refused = currentTarget.closest('section')?.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (refused) return refused.focus();
    const { asOf, from, to } = dates;
    void perform('Backtesting', 'backtest', {
      portfolio: portfolio.name,
      asOf: asOf || undefined,
      settings: { window },
      backtest: {
        models,
        days,
        horizon,
        against: reference,
        periods: from || to ? [{ from: from || firstDate!, to: to || lastDate! }] : [],
      },
    });
  }

  const dateField = (name: keyof typeof dates, label: string) => (
    <Field
      label={label}
      type="date"
      min={firstDate ?? undefined}
      max={lastDate ?? undefined}
      value={dates[name] ?? lastDate ?? ''}
      onChange={({ target }) => setDates({ ...dates, [name]: target.value })}
    />
  );
  const controls = (
    <>
      <fieldset className="backtest-models" aria-label="Models">
        {offered.map((id) => (
          <label key={id} className={unsuited.get(id) ? 'muted' : undefined}>
            <input
              type="checkbox"
              checked={models.includes(id)}
              disabled={!!unsuited.get(id)}
              onChange={() => setPicked(toggled(wanted, id))}
            />
            {labelOf(id)}
          </label>
        ))}
      </fieldset>
      {!showsAll && <Button onClick={() => setShowsAll(true)}>More choices</Button>}
    </>
  );

  return (
    <Panel title="Compare" controls={controls}>
      <div className="controls">
        <NumberRow
          label="Forecast the last"
          unit="days"
          integer
          min={1}
          placeholder="auto"
          value={days}
          onChange={setDays}
        />
        {dateField('asOf', 'ending')}
        <NumberRow
          label="Horizon"
          unit="days"
          integer
          min={1}
          max={MAX_HORIZON}
          placeholder="1"
          value={horizon}
          onChange={setHorizon}
        />
        {reference && (
          <Choice
            label="Test against"
            value={reference}
            options={models.map((id) => [id, labelOf(id)])}
            onChange={setAgainst}
          />
        )}
        {(showsAll || dates.from) && (
          <>
            <NumberRow
              label="Window"
              unit="days"
              integer
              min={1}
              placeholder="auto"
              value={window}
              onChange={setWindow}
            />
            <div className="controls">
              {dateField('from', 'Also score from')}
              {dateField('to', 'to')}
            </div>
          </>
        )}
        <JobButton className="primary backtest-run" disabled={!isReady} onClick={run}>
          Run backtest
        </JobButton>
      </div>
      {[...reasons].map(([reason, ids]) => (
        <p key={reason} className="muted backtest-note">
          {ids.map(labelOf).join(', ')}: {reason}
        </p>
      ))}
    </Panel>
  );
}
