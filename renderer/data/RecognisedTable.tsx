import type { Recognised } from '../../core/import/options.ts';
import { whole } from '../format.ts';
import { Table } from '../ui/Table.tsx';
import { CONTROLS, fileName, KIND_WORDS, OPTION_NAMES, valueWords } from './import-words.ts';

const NAMED_ASSETS = 3;

const inWords = (name: string) => ({ name, className: 'words' });
const COLUMNS = ['File', inWords('Holds'), 'Rows', inWords('Assets'), inWords('Read as')];

function choicesOf(file: Recognised): string {
  return OPTION_NAMES.flatMap((name) => {
    const value = file[name];
    return name === 'kind' || value === undefined
      ? []
      : `${CONTROLS[name].label}: ${valueWords(name, value)}`;
  }).join(' · ');
}

function assetList(assets: string[]): string {
  const rest = assets.length - NAMED_ASSETS;
  return assets.slice(0, NAMED_ASSETS).join(', ') + (rest > 0 ? ` and ${whole(rest)} more` : '');
}

export function RecognisedTable({ files }: { files: Recognised[] }) {
  return (
    <Table
      className="data-table"
      columns={COLUMNS}
      scroll={{ label: 'What was recognised', className: 'data-scroll' }}
    >
      {files.map((file, k) => (
        <tr key={k}>
          <th scope="row">{fileName(file.file)}</th>
          <td className="words">{KIND_WORDS[file.kind]}</td>
          <td>{whole(file.rows)}</td>
          <td className="words" title={file.assets.join(', ')}>
            {assetList(file.assets)}
          </td>
          <td className="words">
            <p>{choicesOf(file)}</p>
            <p className="muted">{file.description}</p>
          </td>
        </tr>
      ))}
    </Table>
  );
}
