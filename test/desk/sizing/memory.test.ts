import { beforeAll, expect, it, vi } from 'vitest';
import { workloadOf } from '../../../core/desk/sizing/workload.ts';
import { estimateMemory } from '../../../core/desk/sizing/memory.ts';
import { modelSettingsSchema } from '../../../core/forecast/settings.ts';
import { pack } from '../../../core/store/codec.ts';
import { inlineRunner } from '../../../core/tasks.ts';
import { samplePanel } from '../../support/forecasting.ts';
import { sizedJob } from './workloads.ts';

/** The workspace grows by this much more than it needs. */
const SLACK = 18 * 65_536;

let panel;
beforeAll(async () => (panel = await samplePanel(9, 1000)));

it.each([
  'mrsv-plus',
  'mrsv-lfull-c',
  'msv',
  'crsv',
  'dcc',
  'heavy',
  'har',
  'ewma',
  'ledoit-wolf',
  'cm-iewma',
])('is near the workspace and the records that %s really takes', async (model) => {
  // A fresh workspace's size afterwards is this fit's peak.
  vi.resetModules();
  const { modelFor } = await import('../../../core/models/registry.ts');
  const { newSeries } = await import('../../../core/numerics/workspace.ts');
  const settings = modelSettingsSchema.parse({ model, chains: 2, draws: 10, burnIn: 0 });
  const { memory, detail } = await (
    await modelFor(model)
  ).forecast({ panel, settings }, { runner: inlineRunner });

  const { workspace, record } = estimateMemory(workloadOf([await modelFor(model)], panel, settings), 1);
  const taken = newSeries(1).buffer.byteLength;
  expect(workspace).toBeGreaterThan(taken - SLACK);
  expect(workspace).toBeLessThan(1.4 * taken);
  const stored = Math.max(pack(memory).length, pack(detail).length);
  expect(record / stored).toBeGreaterThan(0.95);
  // The estimate has room for carried draws, which so short a run does not keep.
  expect(record / stored).toBeLessThan(1.7);
});

it('counts moving pairs, and the pairs that they link', () => {
  const sizes = (choices) => workloadOf([], panel, modelSettingsSchema.parse(choices));
  const independentGroups = [panel.assets.slice(0, 4), panel.assets.slice(4)];
  expect(sizes({ independentGroups })).toMatchObject({ pairs: 16, linkedPairs: 16 });
  expect(sizes({ zeroPairs: [panel.assets.slice(0, 2)] })).toMatchObject({
    pairs: 35,
    linkedPairs: 36,
  });
});

it('does not count threads that would be idle, or days that there are not', () => {
  const peak = (threads, window) =>
    estimateMemory(sizedJob(30, 1000, { model: 'mrsv', window }), threads).peak;
  expect(peak(7, 5000)).toBe(peak(4, 1000));
  expect(peak(64, 1000)).toBe(peak(32, 1000));
  expect(peak(4, 1000)).toBeLessThan(peak(8, 1000));
  expect(peak(3, 1000)).toBeLessThan(peak(4, 1000));
});
