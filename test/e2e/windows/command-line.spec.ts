import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { ASSETS } from '../fixtures.ts';
import { DAYS, deliver, expectWeightsIn, NAMES, PORTFOLIO, SHORT_FIT } from './files.ts';
import { test } from './machine.ts';

const [HISTORY, INBOX, OUTBOX, WORKBOOK] = ['история цен', 'Входящие 受信', 'на выход', 'веса 比率.xlsx'];

test('a morning on the command line, and the next', async ({ windows }) => {
  const { local, path, run, mrsv, hold } = windows;
  const own = ['--db', path('база данных', 'стол 机.sqlite')];
  const mine = [...own, '--portfolio', PORTFOLIO];
  // The sample's days are long past, and too few draws are taken to converge.
  const refresh = ['refresh', '--stale-days', '100000', '--accept-unconverged', '--settle-seconds', '0'];
  let weights;

  await test.step('import by a wildcard, forecast, and write the workbook', async () => {
    deliver(local(HISTORY), DAYS);
    for (const folder of [INBOX, OUTBOX]) mkdirSync(local(folder));
    const paths = ['--watch', `.\\${INBOX}\\`, '--export', path(OUTBOX, WORKBOOK)];
    const { routine } = await mrsv('settings', ...SHORT_FIT, ...paths, ...mine);
    expect(routine).toEqual({ folder: path(INBOX), exportPath: path(OUTBOX, WORKBOOK) });
    const imported = await mrsv('import', `${HISTORY}\\*.CSV`, ...mine);
    expect(imported).toMatchObject({ portfolio: PORTFOLIO, assets: ASSETS, days: DAYS });
    expect(await mrsv('forecast', ...mine)).toMatchObject({ model: 'mrsv-plus', start: 'cold' });
    // The cap binds, so the solver must load too.
    ({ weights } = await mrsv('weights', '--max-weight', '35%', '--out', `${OUTBOX}\\${WORKBOOK}`, ...mine));
    expect(Math.max(...weights)).toBeCloseTo(0.35, 6);
    await expectWeightsIn(local(OUTBOX, WORKBOOK), weights);
  });

  await test.step('refuse to export into the watched folder, however it is spelled', async () => {
    const inside = path(INBOX, WORKBOOK).toUpperCase().replaceAll('\\', '/');
    expect(await run('settings', '--export', inside, ...mine)).toMatchObject({
      status: 2,
      err: expect.stringContaining('it is in the watched folder'),
    });
  });

  await test.step('wait for a file that is still being copied, then refresh warm', async () => {
    deliver(local(INBOX), DAYS + 1);
    for (const name of ['Thumbs.db', 'desktop.ini', '~$цены.xlsx']) writeFileSync(local(INBOX, name), 'junk');
    const release = await hold(path(INBOX, NAMES[0]));
    expect(await run(...refresh, ...mine)).toMatchObject({
      status: 5,
      err: expect.stringContaining('still being written'),
    });
    expect(await run('import', path(INBOX, NAMES[0]), ...mine)).toMatchObject({
      status: 2,
      err: expect.stringContaining(`${NAMES[0]}: another program has locked it`),
    });
    await release();
    const report = await mrsv(...refresh, ...mine);
    expect(report).toMatchObject({ status: 'done', addedDays: 1, forecast: { start: 'warm' } });
    expect(report.files.sort()).toEqual(NAMES);
    ({ weights } = await mrsv('weights', ...mine));
    await expectWeightsIn(local(OUTBOX, WORKBOOK), weights);
  });

  await test.step('back up, lose the database, and restore it', async () => {
    const backup = path(OUTBOX, 'копия 控え.sqlite');
    await mrsv('backup', backup, ...own);
    writeFileSync(local('база данных', 'стол 机.sqlite'), 'This is no longer a database.');
    await mrsv('restore', backup, ...own);
    expect(await mrsv('weights', ...mine)).toMatchObject({ start: 'cached', weights });
  });
});

test('an export onto a file that another process holds open', async ({ windows }) => {
  const { local, path, run, mrsv, hold } = windows;
  deliver(local(HISTORY), DAYS);
  mkdirSync(local(OUTBOX));
  writeFileSync(local(OUTBOX, WORKBOOK), 'yesterday');
  const workbook = path(OUTBOX, WORKBOOK);
  const command = ['weights', HISTORY, '--model', 'ewma', '--out', workbook];

  await test.step('for good: it is refused, and the old file stands', async () => {
    const release = await hold(workbook);
    const { status, err } = await run(...command);
    await release();
    expect([status, err]).toEqual([2, expect.stringContaining(`${workbook}: `)]);
    expect(err).toContain('open in another program');
    expect(readFileSync(local(OUTBOX, WORKBOOK), 'utf8')).toBe('yesterday');
    expect(readdirSync(local(OUTBOX))).toEqual([WORKBOOK]);
  });

  await test.step('for a second: it succeeds', async () => {
    await hold(workbook, 'briefly');
    const { weights } = await mrsv(...command);
    await expectWeightsIn(local(OUTBOX, WORKBOOK), weights);
  });
});

test('a new database is in the local profile, and one in the roaming profile keeps opening', async ({
  windows,
}) => {
  const { local, path, mrsv } = windows;
  const inProfile = (profile) => [profile, 'MRSV Desk', 'desk.sqlite'];
  deliver(local(HISTORY), DAYS);
  await mrsv('import', HISTORY);
  expect(['Local', 'Roaming'].map((name) => existsSync(local(...inProfile(name))))).toEqual([true, false]);

  rmSync(local('Local', 'MRSV Desk'), { recursive: true });
  await mrsv('import', HISTORY, '--portfolio', PORTFOLIO, '--db', path(...inProfile('Roaming')));
  expect((await mrsv('data', '--portfolio', PORTFOLIO)).dates).toHaveLength(DAYS);
});
