import { useState } from 'react';
import type { ImportReport } from '../../core/desk/api.ts';
import type { ImportOptions } from '../../core/import/options.ts';
import type { Picked } from '../../host/protocol.ts';
import { count } from '../format.ts';
import { useWorkspace } from '../state/context.ts';
import type { PendingImport } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { Banner } from '../ui/Banner.tsx';
import { Button, JobButton } from '../ui/Button.tsx';
import { Panel } from '../ui/Panel.tsx';
import { Busy, Empty } from '../ui/Placeholders.tsx';
import { Warnings } from '../ui/Warnings.tsx';
import { controlsNamedIn, inWindowWords } from './import-words.ts';
import { ImportChoices } from './ImportChoices.tsx';
import { ImportGlimpse } from './ImportGlimpse.tsx';
import { RecognisedTable } from './RecognisedTable.tsx';

interface Draft {
  ticked: Picked[];
  options: ImportOptions;
}

/** Corrections last as long as their files are pending, so that a look at another view loses none. */
const drafts = new WeakMap<Picked[], Draft>();

function effectOf(report: ImportReport): string {
  const { addedDays, revisedValues, assets, days, firstDate, lastDate, rangesUsed } = report;
  const span = days > 0 ? `, ${firstDate} to ${lastDate}` : '';
  return (
    `Adds ${count(addedDays, 'new day')} and revises ${count(revisedValues, 'stored value')}. ` +
    `The portfolio will have ${count(assets.length, 'asset')} over ${count(days, 'day')}${span}.` +
    (rangesUsed.length > 0
      ? ` Each day’s range gives the realized variance of ${count(rangesUsed.length, 'asset')}, where there is no intraday measure.`
      : '')
  );
}

function FileTicks(props: { files: Picked[]; ticked: Picked[]; onChange: (ticked: Picked[]) => void }) {
  const { files, ticked, onChange } = props;
  const toggle = (toggled: Picked) =>
    onChange(files.filter((file) => ticked.includes(file) !== (file === toggled)));
  return (
    <div className="controls import-files" role="group" aria-label="Files to import">
      {files.map((file) => (
        <label key={file.handle} className="field">
          <input type="checkbox" checked={ticked.includes(file)} onChange={() => toggle(file)} />
          {file.name}
        </label>
      ))}
      {files.length > 2 && (
        <Button onClick={() => onChange(ticked.length > 0 ? [] : files)}>
          {ticked.length > 0 ? 'Untick all' : 'Tick all'}
        </Button>
      )}
    </div>
  );
}

export function ImportPreview({ pending: { files, portfolio } }: { pending: PendingImport }) {
  const { host, run, reload, notify, previewFiles, confirmImport, discardImport } = useWorkspace();
  const [{ ticked, options }, setDraft] = useState(drafts.get(files) ?? { ticked: files, options: {} });
  const input = { ...options, portfolio, paths: ticked.map(({ handle }) => handle) };
  const { data, error, busy } = useCall('import', ticked.length > 0 ? { ...input, preview: true } : null);
  const rest = files.filter((file) => !ticked.includes(file));
  const unready = busy || !data;

  function change(changes: Partial<Draft>) {
    const draft = { ticked, options, ...changes };
    drafts.set(files, draft);
    setDraft(draft);
  }

  function finish(refresh: boolean) {
    drafts.set(ticked, { ticked, options });
    if (rest.length > 0) previewFiles(ticked);
    void confirmImport(options, refresh);
  }

  const importAndGoOn = () =>
    run('Importing', async (watch) => {
      const { addedDays, warnings } = await host.call('import', input, watch());
      await reload(portfolio);
      previewFiles(rest);
      notify({
        tone: warnings.length > 0 ? 'warning' : 'info',
        text: `Imported ${count(ticked.length, 'file')}: ${count(addedDays, 'new day')}. ${count(rest.length, 'file')} to go.`,
        details: warnings.map(inWindowWords),
      });
    });

  return (
    <Panel
      title="Import preview"
      note={`into ${portfolio}; nothing is stored yet`}
      controls={
        <div className="field">
          <JobButton onClick={discardImport}>Discard</JobButton>
          {rest.length > 0 && (
            <JobButton disabled={unready} onClick={importAndGoOn}>
              Import these, then preview the rest
            </JobButton>
          )}
          <JobButton disabled={unready} onClick={() => finish(false)}>
            Import only
          </JobButton>
          <JobButton className="primary" disabled={unready} onClick={() => finish(true)}>
            Import and refresh
          </JobButton>
        </div>
      }
    >
      <FileTicks files={files} ticked={ticked} onChange={(chosen) => change({ ticked: chosen })} />
      <div className="import-reading" aria-busy={busy}>
        {ticked.length === 0 && <Empty title="Tick the files to import" />}
        {busy && !data && <Busy label="Reading the files" />}
        {error !== null && <Banner tone="error">{inWindowWords(error)}</Banner>}
        {data && (
          <>
            <RecognisedTable files={data.files} />
            {data.glimpse && <ImportGlimpse glimpse={data.glimpse} />}
            <p role="status">{busy ? 'Reading the files again…' : effectOf(data)}</p>
            <Warnings warnings={data.warnings.map(inWindowWords)} />
          </>
        )}
      </div>
      <h3 className="data-heading">
        Correct the reading{' '}
        <span className="muted">
          A choice holds for every ticked file that it fits. Where files differ, tick and import them in turn.
        </span>
      </h3>
      <ImportChoices
        options={options}
        fileNames={ticked.map(({ name }) => name)}
        recognised={data?.files}
        asked={controlsNamedIn(error ?? data?.warnings.join(' ') ?? '')}
        onChange={(chosen) => change({ options: chosen })}
      />
    </Panel>
  );
}
