import { useState } from 'react';
import type { ForecastReport } from '../../core/desk/api.ts';
import { whole } from '../format.ts';
import { useModel } from '../state/use-model.ts';
import { Choice } from '../ui/Choice.tsx';
import { Field } from '../ui/Field.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Empty } from '../ui/Placeholders.tsx';
import { familyWords } from './parameter-words.ts';
import { digitsFor, ParameterTable } from './ParameterTable.tsx';
import { TraceChart } from './TraceChart.tsx';

/** Forty assets have 780 pairs, too many to read or to redraw at every change. */
const MOST_ROWS = 100;

export function ParametersPanel({ report: { forecast, detail } }: { report: ForecastReport }) {
  const [wantedFamily, setFamily] = useState('phi');
  const [wantedName, setName] = useState<string>();
  const [search, setSearch] = useState('');
  const { label, parameters } = useModel(forecast.model);
  const families = Object.entries(detail?.parameters ?? {}).flatMap(([key, list]) =>
    list.length > 0 ? key : [],
  );
  if (!detail || families.length === 0) {
    return (
      <Panel title="Parameters">
        <Empty title="This forecast’s parameters are no longer kept">Refit from cold to see them.</Empty>
      </Panel>
    );
  }

  const { asOf, convergence } = forecast;
  const family = families.includes(wantedFamily) ? wantedFamily : families[0];
  const { title, reading } = familyWords(parameters, family);
  const rows = detail.parameters[family].filter(({ name }) =>
    name.toLowerCase().includes(search.trim().toLowerCase()),
  );
  const traces = detail.traces?.filter((trace) => trace.family === family) ?? [];
  const trace = traces.find(({ name }) => name === wantedName) ?? traces.at(0);
  const options = families.map((key) => {
    const words = familyWords(parameters, key);
    return [key, `${words.title} (${words.symbol})`] as const;
  });
  const doubt = convergence?.converged === false ? 'Provisional: the fit has not converged.' : '';
  const digits = digitsFor(detail.parameters[family]);
  return (
    <div className="model-columns">
      <Panel
        title="Parameters"
        controls={
          <div className="controls parameter-controls">
            <Choice label="Show" value={family} options={options} onChange={setFamily} />
            <Field label="Find" value={search} onChange={(event) => setSearch(event.target.value)} />
          </div>
        }
      >
        <p className="muted">
          {reading} <span className="provisional">{doubt}</span>
        </p>
        <ParameterTable
          rows={rows.slice(0, MOST_ROWS)}
          digits={digits}
          sampled={convergence !== null}
          traced={traces.map(({ name }) => name)}
          shown={trace?.name}
          onShow={setName}
        />
        {rows.length === 0 && <p className="muted">No name matches.</p>}
        {rows.length > MOST_ROWS && (
          <p className="muted">
            The first {MOST_ROWS} of {whole(rows.length)}. Type an asset’s name under Find for others.
          </p>
        )}
      </Panel>
      {trace && (
        <TraceChart
          title={`${title}: ${trace.name}`}
          caption={`${label}, as of ${asOf}. ${doubt}`}
          chains={trace.chains}
          digits={digits}
        />
      )}
      {!trace && convergence && (
        <Panel title="Traces">
          <Empty title="This fit kept no traces" />
        </Panel>
      )}
    </div>
  );
}
