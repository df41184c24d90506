import { calendarWarnings, checkScalesAgree } from '../market/checks.ts';
import { mergePanels, type Family, type Revision } from '../market/merge.ts';
import type { Panel } from '../market/panel.ts';
import { blankPanel } from '../market/select.ts';
import { faultAt } from './file-errors.ts';
import type { FileKind, Recognised, Units } from './import-options.ts';
import type { MarketFile } from './market-file.ts';
import { toPercent } from './units.ts';

const FAMILIES: Record<FileKind, Family[]> = {
  returns: ['returns'],
  'realized-covariance': ['realizedVariance', 'realizedCorrelation'],
};

export interface Combination {
  panel: Panel;
  changedDates: Set<string>;
  files: Recognised[];
  addedDays: number;
  revisedValues: number;
  warnings: string[];
}

function checkAssets({ file, headerRow, panel }: MarketFile, expected: string[], owner: string): void {
  const extra = panel.assets.filter((asset) => !expected.includes(asset));
  const lacking = expected.filter((asset) => !panel.assets.includes(asset));
  if (!extra.length && !lacking.length) return;
  const differences = [
    extra.length && `adds ${extra.join(', ')}`,
    lacking.length && `lacks ${lacking.join(', ')}`,
  ];
  throw faultAt(
    { file, row: headerRow },
    `the assets differ from those of ${owner}: this file ${differences.filter(Boolean).join(' and ')}. ` +
      'Give every file the same assets, with blank cells for what is missing. Other assets need a portfolio of their own.',
  );
}

function describeRevision({ date, series, before, after }: Revision): string {
  const show = (value: number) => (Number.isNaN(value) ? 'missing' : Number(value.toPrecision(10)));
  return `the ${series} on ${date} from ${show(before)} to ${show(after)}`;
}

/** The stored panel with the files laid over it. It changes nothing, so a refusal loses nothing. */
export function combineFiles(
  stored: Panel,
  files: MarketFile[],
  units: { given?: Units; remembered: Partial<Record<FileKind, Units>> },
): Combination {
  const isNew = !stored.assets.length;
  const assets = isNew ? files[0].panel.assets : stored.assets;
  const result: Combination = {
    panel: isNew ? blankPanel(assets, []) : stored,
    changedDates: new Set(),
    files: [],
    addedDays: 0,
    revisedValues: 0,
    warnings: [],
  };
  // The files of one import have no order in time, so none of them may overrule another.
  let batch = blankPanel(assets, []);

  for (const source of files) {
    const { file, kind, dateOrder, rows } = source;
    checkAssets(source, assets, isNew ? files[0].file : 'the portfolio');
    const read = toPercent(source, {
      given: units.given,
      remembered: units.remembered[kind],
      history: result.panel,
    });

    const { panel, example: clash } = mergePanels(batch, read.panel, FAMILIES[kind]);
    if (clash) {
      const other = files.find((each) => each.kind === kind && each.panel.dates.includes(clash.date));
      throw faultAt(
        { file, row: rows[read.panel.dates.indexOf(clash.date)] },
        `this disagrees with ${other?.file}, changing ${describeRevision(clash)}. Import them one at a time, the right one last.`,
      );
    }
    batch = panel;

    const merge = mergePanels(result.panel, read.panel, FAMILIES[kind]);
    result.panel = merge.panel;
    result.revisedValues += merge.revised;
    for (const date of merge.changedDates) result.changedDates.add(date);
    result.files.push({ file, kind, units: read.units, dateOrder, rows: rows.length });
    result.warnings.push(...source.warnings, ...read.warnings);
    if (merge.example) {
      const more = merge.revised > 1 ? `, and ${merge.revised - 1} more stored values` : '';
      result.warnings.push(`${file} revised ${describeRevision(merge.example)}${more}.`);
    }
  }

  checkScalesAgree(result.panel, files.map(({ file }) => file).join(' and '));
  result.addedDays = result.panel.dates.length - stored.dates.length;
  result.warnings.push(...calendarWarnings(result.panel, result.changedDates));
  return result;
}
