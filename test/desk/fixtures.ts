import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { openDesk } from '../../core/desk/desk.ts';
import { InputError } from '../../core/errors.ts';
import { inlineRunner } from '../../core/tasks.ts';

export const ASSETS = ['AAA', 'BBB', 'CCC'];

export const dateOf = (t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10);
export const returnOf = (t, i) => Number(((1 + i / 2) * Math.sin(1 + t * (1.7 + i))).toFixed(6));
export const varianceOf = (t, i) => (1 + i) * (1 + (t % 4) / 4);
export const correlationOf = (i, j) => (i + j + 1) / 10;

const lines = (header, from, to, cells) =>
  [
    ['date', ...header],
    ...Array.from({ length: to - from }, (_, k) => [dateOf(from + k), ...cells(from + k)]),
  ]
    .map((row) => `${row.join(',')}\n`)
    .join('');

export function returnsCsv(from, to, { assets = ASSETS, scale = 1 } = {}) {
  return lines(assets, from, to, (t) => assets.map((_, i) => returnOf(t, i) * scale));
}

export function covarianceCsv(from, to, { assets = ASSETS, scale = 1 } = {}) {
  const cells = assets.flatMap((_, j) => assets.map((_, i) => [i, j]).slice(j));
  return lines(
    cells.map(([i, j]) => `${assets[i]}:${assets[j]}`),
    from,
    to,
    (t) =>
      cells.map(
        ([i, j]) =>
          scale *
          (i === j ? varianceOf(t, i) : correlationOf(i, j) * Math.sqrt(varianceOf(t, i) * varianceOf(t, j))),
      ),
  );
}

/** A folder that lasts for one test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'mrsv-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const file = (name, content) => (writeFileSync(path(name), content), path(name));
  const pair = (from, to, options?) => [
    file('returns.csv', returnsCsv(from, to, options)),
    file('covariance.csv', covarianceCsv(from, to, options)),
  ];
  return { folder, path, file, pair };
}

/** A quick model, the window's second moments, that records what it was handed. */
export function momentsModel() {
  const requests = [];
  async function forecast(request, { onProgress }) {
    requests.push(request);
    onProgress?.({ stage: 'Averaging', done: 1 });
    const { panel, settings, memory } = request;
    const returns = panel.returns.map((series) => series.slice(-settings.window).map((value) => value || 0));
    const total = (series) => (settings.horizon * series.reduce((a, b) => a + b)) / series.length;
    const covariance = returns.map((a) => returns.map((b) => total(a.map((value, t) => value * b[t]))));
    const asOf = panel.dates.at(-1);
    return {
      forecast: {
        asOf,
        model: settings.model,
        assets: panel.assets,
        horizon: settings.horizon,
        mean: returns.map(total),
        covariance,
        volatility: covariance.map((row, i) => ({
          value: Math.sqrt(row[i] / settings.horizon),
          lower: 0,
          upper: 9,
        })),
        meanSd: returns.map(() => 0.1),
        convergence: null,
        warnings: ['A warning, from the model.'],
      },
      detail: {
        parameters: { mu: [] },
        daysAhead: [],
        paths: null,
        returnDraws: [Float32Array.of(1.5, NaN)],
        covarianceDraws: [],
      },
      start: memory ? 'warm' : 'cold',
      startReason: memory ? `It continues from ${memory.asOf}.` : 'There was no memory.',
      memory: { asOf, path: returns[0] },
    };
  }
  function forecasterFor(id) {
    if (id === 'unknown') throw new InputError('There is no such model.');
    return { id, label: id, forecast };
  }
  return { requests, forecasterFor };
}

export function testDesk() {
  const files = scratch();
  const { requests, forecasterFor } = momentsModel();
  const database = files.path('desk.sqlite');
  const open = (options = {}) => {
    const desk = openDesk({ database, runner: inlineRunner, forecasterFor, ...options });
    onTestFinished(() => desk.close());
    return desk;
  };
  return { ...files, requests, database, open, call: open().call };
}
