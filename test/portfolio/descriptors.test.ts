import { Command } from 'commander';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { allocationChangesOf, allocationFlags } from '../../cli/allocation-flags.ts';
import { aboutSheet } from '../../core/export/workbook/about-sheet.ts';
import { modelSettingsSchema } from '../../core/forecast/settings.ts';
import { allocate } from '../../core/portfolio/allocate.ts';
import { CONSTRAINTS, constraintsIn } from '../../core/portfolio/format/constraints.ts';
import { OBJECTIVE_KINDS, objectiveOf, OBJECTIVES } from '../../core/portfolio/format/objectives.ts';
import { optimise } from '../../core/portfolio/optimise/optimise.ts';
import { allocationChangesSchema, overlayAllocation } from '../../core/portfolio/settings.ts';
import { marketOf, total } from './optimise/problems.ts';

const market = marketOf(4, 1);
const forecast = {
  ...market,
  asOf: '2024-06-07',
  model: 'ewma',
  horizon: 1,
  meanSd: [1, 1, 1, 1],
  warnings: [],
};

function changesOf(...words) {
  const command = new Command().exitOverride();
  for (const option of allocationFlags) command.addOption(option);
  return allocationChangesSchema.parse(allocationChangesOf(command.parse(words, { from: 'user' }).opts()));
}

/** The value beside each label of the About sheet. */
async function aboutOf(settings) {
  const allocation = { ...(await allocate(forecast)), ...settings };
  const content = { portfolio: 'P', fingerprint: '', version: '', allocation, forecast };
  const { rows } = aboutSheet({ ...content, settings: modelSettingsSchema.parse({}) });
  return new Map(rows.map(([label, cell]) => [label.value, cell.value]));
}

afterEach(() => vi.restoreAllMocks());

describe.each(OBJECTIVE_KINDS)('the objective %s', (kind) => {
  const { target, describe: words, holdsCash } = OBJECTIVES[kind];
  const objective = objectiveOf(kind);

  test('is chosen and lifted by its flag', () => {
    const flag = target ? kind : 'objective';
    const saved = overlayAllocation({}, changesOf(`--${flag}`, String(target?.initial ?? kind)));
    expect(saved).toEqual({ objective });
    expect(overlayAllocation(saved, changesOf('--lift', flag))).toEqual({});
  });

  test('is solved, with cash only if it says so', async () => {
    const { weights, cash } = await optimise({ ...market, objective });
    expect(total(weights) + cash).toBeCloseTo(1, 12);
    expect(cash !== 0).toBe(holdsCash);
  });

  test('is named in the workbook', async () => {
    expect((await aboutOf({ objective })).get('Objective')).toBe(words(target?.initial));
  });
});

describe.each(constraintsIn())('the constraint $key', ({ key, type, of, flag, about }) => {
  const [name] = flag.split(' ');
  const [typed, stored, written] = {
    switch: [[], true, 'Yes'],
    number: [['1'], 1, 1],
    names: [['A1'], ['A1'], 'A1'],
    bounds: [['A1=:50%'], [{ [of]: 'A1', max: 0.5 }], 'A1: at most 50%'],
  }[type];

  test('is set by its flag, kept under other changes, and lifted by its name', () => {
    const saved = overlayAllocation({}, changesOf(name, ...typed));
    expect(saved).toEqual({ constraints: { [key]: stored } });
    expect(overlayAllocation(saved, changesOf())).toEqual(saved);
    expect(overlayAllocation(saved, changesOf('--lift', name.slice(2)))).toEqual({});
  });

  if (about)
    test('is written in the workbook', async () => {
      expect((await aboutOf({ constraints: { [key]: stored } })).get(about)).toBe(written);
    });

  if (of)
    test('refuses a name that the portfolio lacks', async () => {
      const constraints = { [key]: type === 'names' ? ['Z'] : [{ [of]: 'Z', max: 1 }] };
      await expect(optimise({ ...market, constraints })).rejects.toThrow(`no such ${of}`);
    });
});

test('the rows of the quadratic program are those that a descriptor gives', async () => {
  const measure = { coefficients: [1, -1, 0, 0] };
  vi.spyOn(CONSTRAINTS.maxGross, 'limit').mockImplementation((gap) => ({
    rows: [{ kind: 'limit', label: 'the gap', quantity: 'gap', measure, lower: gap, upper: gap }],
  }));
  const { weights, binding } = await optimise({ ...market, constraints: { maxGross: 3 } });
  expect(weights[0] - weights[1]).toBeCloseTo(3, 9);
  expect(binding).toEqual(['the gap']);
  await expect(optimise({ ...market, constraints: { maxGross: 3, longOnly: true } })).rejects.toThrow(
    'No weights meet the gap together with',
  );
});
