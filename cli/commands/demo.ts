import { command } from '../command.ts';
import { jsonFlag, outFlag, seedFlag, threadsFlag } from '../flags.ts';
import { forecastText } from '../forecast-text.ts';
import { forecastJson } from '../json.ts';
import { weigh } from './weights.ts';

export const demoCommand = command({
  syntax: 'demo',
  description: 'fit the simulated sample and write demo-weights.xlsx',
  flags: [outFlag, seedFlag, threadsFlag, jsonFlag],
  inMemory: true,
  async run(invocation) {
    const { portfolio, assets, days } = await invocation.desk.call('importSample', {});
    const flags = { ...invocation.flags, portfolio, out: invocation.flags.out ?? 'demo-weights.xlsx' };
    const { forecast, ...weights } = await weigh({ ...invocation, flags });
    const notice = `The sample is simulated, not market data: ${assets.length} assets over ${days} days.`;
    return {
      json: { simulated: true, forecast: forecastJson(forecast), weights: weights.json },
      text: [notice, forecastText(forecast), weights.text].join('\n\n'),
      warnings: weights.warnings,
    };
  },
});
