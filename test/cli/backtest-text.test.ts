import { expect, it } from 'vitest';
import { backtestText } from '../../cli/backtest-text.ts';
import { EQUAL, panelOf, sampleReport, score } from '../backtest/scoring/inputs.ts';

it('prints the reading and each period, within the width of a terminal', async () => {
  const report = await sampleReport();
  const text = backtestText(report);
  const flowing = text.replace(/\s+/g, ' ');
  expect(flowing).toContain(report.reading);
  expect(flowing).toContain(`true ${report.models.true.logScore.toFixed(3)}* <0.001`);
  expect(flowing).toContain(`true ${report.models.true.periods[0].logScore.toFixed(3)}*`);
  expect(flowing).toContain(`low ${report.models.low.valueAtRisk[0].breaches}!`);
  expect(text).toContain('heavy did not run.');
  expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThanOrEqual(100);
});

it('prints one day of equal weight, with dashes for what is missing', async () => {
  const text = backtestText(await sampleReport(await score(panelOf([[1, 2]]), [EQUAL], { targets: [] })));
  expect(text.replace(/ +/g, ' ')).toContain('equal - - - 2.250 - - -');
  expect(text).not.toMatch(/NaN|null|undefined|breaches/);
});
