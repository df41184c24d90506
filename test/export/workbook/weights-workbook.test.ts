import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { covarianceSheet } from '../../../core/export/workbook/matrix-sheets.ts';
import { weightsWorkbook } from '../../../core/export/workbook/weights-workbook.ts';
import { bareContent, fullContent } from '../content.ts';
import { cellsOf, expectPromisedCells } from './positions.ts';

const names = (count) => Array.from({ length: count }, (_, i) => `S${i}`);

async function partsOf(content) {
  const parts = Object.entries(unzipSync(await weightsWorkbook(content)));
  return Object.fromEntries(parts.map(([name, bytes]) => [name, strFromU8(bytes)]));
}

it.each([2, 9, 40])(
  'keeps every cell in its place on a bare day and a full one, with %i assets',
  async (count) => {
    const [bare, full] = [bareContent(names(count)), fullContent(names(count))];
    const { tradeList } = full.allocation;
    const fromCash = {
      ...bare.allocation,
      objective: { kind: 'equal-risk' },
      tradeList: { ...tradeList, trades: tradeList.trades.slice(0, count) },
    };
    for (const content of [bare, full, { ...bare, allocation: fromCash }]) {
      await expectPromisedCells(await weightsWorkbook(content), content);
    }
  },
);

it('keeps the cells of a wide book in place, and leaves out the matrices of a very wide one', async () => {
  const content = fullContent(names(101));
  await expectPromisedCells(await weightsWorkbook(content), content);
  const { forecast } = content;
  const { rows, block } = covarianceSheet({ ...forecast, assets: names(1001), warnings: [] });
  expect([rows.length, rows[1][1].value, block]).toEqual([2, expect.stringContaining('left out'), undefined]);
});

it('warns on every sheet, and lists the constraints and priors', async () => {
  const content = fullContent();
  const sheets = await cellsOf(await weightsWorkbook(content));
  for (const cells of Object.values(sheets))
    expect(Object.values(cells)).toContain(content.forecast.warnings[0]);
  expect(Object.values(sheets.About)).toEqual(
    expect.arrayContaining([
      'Minimum variance for 0.05% a day, with cash',
      'Banks is at its cap of 30%.',
      'AAA: at most 7%',
      'Banks: at least 10%, at most 30%',
      'BBB',
      'AAA with BBB',
      'mu: mean 0, variance 10000',
    ]),
  );
});

it('says why cells are empty', async () => {
  const { Weights, Trades, Risk } = await cellsOf(await weightsWorkbook(bareContent()));
  expect(Weights.A10).toMatch(/not estimated.*no holdings/);
  expect(Trades.A3).toContain('no trades');
  expect(Risk.A20).toMatch(/normal law.*no holdings/);
});

it('freezes the headings, and prints them with the caption on every page', async () => {
  const parts = await partsOf(fullContent(names(40)));
  [1, 4, 1, 1, 1, 1].forEach((rows, i) => {
    const xml = parts[`xl/worksheets/sheet${i + 1}.xml`];
    expect(xml).toMatch(new RegExp(`<pane ySplit="${rows}"[^>]*state="frozen"`));
    // Excel refuses any other order.
    expect(xml).toMatch(
      /<sheetPr>.*<sheetViews>.*<cols>.*<sheetData>.*<pageMargins.*<pageSetup .*<headerFooter>/s,
    );
    expect(xml).toContain('Growth &amp;&amp; Income · As of 2024-03-05 · mrsv-l1-s · Fit not converged');
  });
  expect(parts['xl/workbook.xml']).toContain(`localSheetId="1">'Trades'!$A:$A,'Trades'!$1:$4<`);
});

it('shows fractions of a share where there are any', async () => {
  const content = fullContent();
  content.allocation.tradeList.trades[0].shares = 0.125;
  expect((await partsOf(content))['xl/styles.xml']).toContain('formatCode="+#,##0.000;-#,##0.000;#,##0.000"');
});

it('leaves a cell empty rather than write a number that is not finite', async () => {
  const content = bareContent();
  content.forecast.covariance[0][0] = 0;
  content.allocation.risk.volatility = NaN;
  expect(Object.values(await partsOf(content)).join()).not.toMatch(/NaN|Infinity/);
});

it('writes no formula and nothing that XML forbids, whatever the names', async () => {
  const piece = fc.constantFrom(...'=+<>&"\'\0\x07\x1B\t\n\uFFFF', '\uD800', '$&', ']]>', '😀', 'a');
  const name = fc.oneof(
    fc.string({ unit: piece, minLength: 1 }),
    fc.constantFrom('constructor', '__proto__'),
  );
  await fc.assert(
    fc.asyncProperty(name, async (odd) => {
      const content = { ...fullContent([odd, 'B', 'C']), portfolio: odd };
      const xml = Object.values(await partsOf(content)).join();
      expect(xml).not.toMatch(/<f>|(?![\n\r\t])\p{Cc}|\p{NChar}|\uFFFD|&(?!(amp|lt|gt|quot|apos);)/u);
      const { Weights } = await cellsOf(await weightsWorkbook(content));
      expect([Weights.A2.length, Weights.A3]).toEqual([odd.length, 'B']);
    }),
    { seed: 5, numRuns: 20, examples: [['constructor'], ['__proto__']] },
  );
});
