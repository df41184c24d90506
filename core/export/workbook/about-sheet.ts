import type { CellObject, Row } from 'write-excel-file/node';
import type { ModelSettings } from '../../forecast/settings.ts';
import { percent } from '../../format.ts';
import type { Allocation } from '../../portfolio/allocation.ts';
import { constraintsIn, nameOf, type Constraint, type Entry } from '../../portfolio/format/constraints.ts';
import { describeObjective } from '../../portfolio/format/objectives.ts';
import type { ExportContent } from '../content.ts';
import { alert, blank, date, FORMATS, fromPercent, left, number, subheading, text } from './cells.ts';
import { itemSheet, NOTE_WIDTH, wrapped } from './rows.ts';
import type { Sheet } from './sheet.ts';

const LABEL_WIDTH = 32;

const item = (label: string, value: CellObject): Row => [text(label), left(value)];
const section = (title: string): Row => [text(title), blank()].map(subheading);
const note = (value: string) => wrapped(value, NOTE_WIDTH);
const items = (label: string, values: string[]) => values.map((value) => item(label, note(value)));
const whole = (value: number) => number(value, FORMATS.whole);
const wholeOrAutomatic = (value?: number) => (value === undefined ? text('Automatic') : whole(value));

/** A constraint of one value has a row whether it is set or not. */
function fixedRows(constraint: Constraint): Row[] {
  if (!constraint.about || 'of' in constraint) return [];
  if (constraint.type === 'switch') return [item(constraint.about, text(constraint.value ? 'Yes' : 'No'))];
  const { about, fallback, value = fallback, fractionUpTo } = constraint;
  const format = fractionUpTo ? FORMATS.percent : FORMATS.plain;
  return [item(about, value === undefined ? text('None') : number(value, format))];
}

function describeEntry(entry: Entry): string {
  if (typeof entry === 'string') return entry;
  const side = (words: string, bound?: number) =>
    bound === undefined ? [] : `${words} ${percent(bound, 12)}`;
  return `${nameOf(entry)}: ${[side('at least', entry.min), side('at most', entry.max)].flat().join(', ') || 'none'}`;
}

function originRows(content: ExportContent): Row[] {
  const { portfolio, allocation, forecast, fingerprint, version, createdAt } = content;
  const { convergence } = forecast;
  const verdict = note(convergence?.message ?? 'This model does not sample.');
  return [
    item('Portfolio', note(portfolio)),
    item('As of', date(forecast.asOf)),
    item('Data fingerprint', note(fingerprint)),
    item('Model', text(forecast.model)),
    item('Convergence', convergence?.converged === false ? alert(verdict) : verdict),
    item('Warnings (listed below)', whole(allocation.warnings.length)),
    item('Forecast made (UTC)', date(createdAt, 'yyyy-mm-dd hh:mm')),
    item('MRSV Desk version', text(version)),
  ];
}

function settingsRows(settings: ModelSettings): Row[] {
  return [
    section('Forecast settings'),
    item('Model asked for', text(settings.model)),
    item('Horizon (trading days)', whole(settings.horizon)),
    item('Longest window (trading days)', whole(settings.window)),
    item('Seed', whole(settings.seed)),
    item('Chains', whole(settings.chains)),
    item('Draws a chain', wholeOrAutomatic(settings.draws)),
    item('Burn-in a chain', wholeOrAutomatic(settings.burnIn)),
  ];
}

function problemRows({ objective, constraints, riskFree, riskFreeDate, daysPerYear }: Allocation): Row[] {
  return [
    section('Objective and constraints'),
    item('Objective', note(describeObjective(objective))),
    item('Risk-free rate (% a year)', fromPercent(riskFree)),
    item('Date of that rate', riskFreeDate ? date(riskFreeDate) : text('Constant')),
    item('Trading days in a year', number(daysPerYear, FORMATS.plain)),
    ...constraintsIn(constraints).flatMap(fixedRows),
  ];
}

function describePrior([name, prior]: [string, number | Record<string, number>]): string {
  const parts = typeof prior === 'number' ? [prior] : Object.entries(prior).map((part) => part.join(' '));
  return `${name}: ${parts.join(', ')}`;
}

function listRows({ allocation, settings, forecast }: ExportContent): Row[] {
  return [
    section('Warnings and details'),
    ...allocation.warnings.map((warning) => item('Warning', alert(note(warning)))),
    ...items('Binding constraint', allocation.binding),
    ...constraintsIn(allocation.constraints).flatMap((each) =>
      each.about && 'of' in each ? items(each.about, each.value?.map(describeEntry) ?? []) : [],
    ),
    ...items(
      'Zero correlation',
      settings.zeroPairs.map((pair) => pair.join(' with ')),
    ),
    ...items(
      'Independent group',
      settings.independentGroups.map((group) => group.join(', ')),
    ),
    ...items('Prior', Object.entries(settings.priors).map(describePrior)),
    ...items('Sampled part of the model', forecast.base ? [forecast.base.model] : []),
  ];
}

/** Every item keeps its row, set or not. Only the last section varies in length. */
export function aboutSheet(content: ExportContent): Sheet {
  return itemSheet(LABEL_WIDTH, [
    ...originRows(content),
    ...settingsRows(content.settings),
    ...problemRows(content.allocation),
    ...listRows(content),
  ]);
}
