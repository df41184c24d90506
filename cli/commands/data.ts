import { command } from '../command.ts';
import { dataText } from '../data-text.ts';
import { commonFlags } from '../flags.ts';
import { dataJson } from '../json.ts';
import { toggle } from '../options.ts';

export const dataCommand = command({
  syntax: 'data',
  description: 'show the stored data',
  flags: [
    toggle('--pairs', 'give the realized correlations in the JSON (default: up to 200 assets)'),
    toggle('--no-pairs', 'leave them out'),
    ...commonFlags,
  ],
  async run({ desk, flags: { portfolio, json, pairs } }) {
    return json
      ? { json: dataJson(await desk.call('data', { portfolio, pairs })), text: '' }
      : { json: {}, text: dataText(await desk.call('dataSummary', { portfolio })) };
  },
});
