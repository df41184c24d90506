import { useId, useState } from 'react';
import { formatByEnding } from '../../core/import/format.ts';
import type { ImportOptions, Recognised } from '../../core/import/options.ts';
import { draftHandlers } from '../ui/draft.ts';
import { CONTROLS, OPTION_NAMES, type OptionName, valueWords } from './import-words.ts';

interface ChoiceProps {
  name: OptionName;
  value: string;
  /** What the files were read as, left to themselves. */
  found: string[];
  asked: boolean;
  onChange: (value: string) => void;
}

function ImportChoice({ name, value, found, asked, onChange }: ChoiceProps) {
  const id = useId();
  const [draft, setDraft] = useState<string | null>(null);
  const { label, values, example } = CONTROLS[name];
  const detected = found.length === 1 && !value ? `Detected: ${valueWords(name, found[0])}` : undefined;

  function commit() {
    if (draft !== null && draft.trim() !== value) onChange(draft.trim());
    setDraft(null);
  }

  const shared = { id, className: 'input', 'aria-describedby': asked ? `${id}-asked` : undefined };
  return (
    <div className={asked ? 'import-choice asked' : 'import-choice'}>
      <div>
        <label htmlFor={id}>{label}</label> {asked && <strong id={`${id}-asked`}>see the message</strong>}
      </div>
      {values ? (
        <select {...shared} value={value} onChange={(event) => onChange(event.target.value)}>
          <option value="">{detected ?? 'Detect'}</option>
          {Object.entries(values).map(([option, words]) => (
            <option key={option} value={option}>
              {words}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...shared}
          value={draft ?? value}
          placeholder={detected ?? `Detect, or e.g. ${example}`}
          spellCheck={false}
          {...draftHandlers(setDraft, commit)}
        />
      )}
    </div>
  );
}

interface Props {
  options: ImportOptions;
  fileNames: string[];
  /** Undefined when the files could not be read, so that any choice may be the cure. */
  recognised?: Recognised[];
  asked: OptionName[];
  onChange: (options: ImportOptions) => void;
}

export function ImportChoices({ options, fileNames, recognised, asked, onChange }: Props) {
  const formats = fileNames.map(formatByEnding);
  const present = {
    daily: recognised?.some(({ kind }) => kind !== 'intraday') ?? true,
    intraday: recognised?.some(({ kind }) => kind === 'intraday') ?? true,
    workbook: formats.some((format) => !format || ['workbook', 'oldWorkbook', 'zip'].includes(format)),
    text: formats.some((format) => format !== 'workbook' && format !== 'parquet'),
  };
  const applies = (name: OptionName) => {
    const { only } = CONTROLS[name];
    return !only || present[only] || asked.includes(name) || options[name] !== undefined;
  };
  return (
    <div className="import-choices">
      {OPTION_NAMES.filter(applies).map((name) => (
        <ImportChoice
          key={name}
          name={name}
          value={options[name] ?? ''}
          found={[...new Set(recognised?.flatMap((file) => file[name] ?? []))]}
          asked={asked.includes(name)}
          onChange={(value) => onChange({ ...options, [name]: value || undefined })}
        />
      ))}
    </div>
  );
}
