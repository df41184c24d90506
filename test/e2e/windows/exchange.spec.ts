import { expect } from '@playwright/test';
import { mrsv as here } from '../fixtures.ts';
import { DAYS, deliver, PORTFOLIO } from './files.ts';
import { test } from './machine.ts';

function expectSameWeights(what, a, b) {
  expect([a.assets, a.asOf, a.weights.length]).toEqual([b.assets, b.asOf, 3]);
  const difference = Math.max(...a.weights.map((weight, i) => Math.abs(weight - b.weights[i])));
  console.log(`${what}: the weights differ by at most ${difference}.`);
  expect(difference).toBeLessThan(1e-9);
}

test("gives this platform's weights, and portfolios move both ways and start warm", async ({
  windows,
}, info) => {
  test.skip(process.platform === 'win32', 'There is no second platform to compare with.');
  const { local, path, mrsv: there } = windows;
  const db = ['--db', info.outputPath('desk.sqlite')];
  const mine = ['--portfolio', PORTFOLIO];
  deliver(local('today'), DAYS);
  deliver(local('tomorrow'), DAYS + 1);

  for (const command of [(...args) => here(...args, ...db), there])
    await command('settings', '--seed', '7', ...mine);
  const cold = [
    here('weights', local('today'), ...mine, ...db),
    await there('weights', path('today'), ...mine),
  ];
  expect(cold).toMatchObject(Array(2).fill({ model: 'mrsv-plus', start: 'cold' }));
  expectSameWeights('A first fit', ...cold);

  here('export-portfolio', local('туда 行き.mrsv'), ...mine, ...db);
  await there('export-portfolio', path('обратно 帰り.mrsv'), ...mine);
  const moved = ['--portfolio', 'Перенесённый'];
  here('import-portfolio', local('обратно 帰り.mrsv'), ...moved, ...db);
  await there('import-portfolio', path('туда 行き.mrsv'), ...moved);
  const warm = [
    here('weights', local('tomorrow'), ...moved, ...db),
    await there('weights', path('tomorrow'), ...moved),
  ];
  expect(warm.map(({ start }) => start)).toEqual(['warm', 'warm']);
  expectSameWeights('The next day, each from the other’s file', ...warm);
});
