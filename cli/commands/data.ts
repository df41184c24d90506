import { command } from '../command.ts';
import { dataText } from '../data-text.ts';
import { commonFlags } from '../flags.ts';
import { dataJson } from '../json.ts';

export const dataCommand = command({
  syntax: 'data',
  description: 'show the stored data',
  flags: commonFlags,
  async run({ desk, flags: { portfolio, json } }) {
    return json
      ? { json: dataJson(await desk.call('data', { portfolio })), text: '' }
      : { json: {}, text: dataText(await desk.call('dataSummary', { portfolio })) };
  },
});
