import { expect, test } from 'vitest';
import { proposer } from '../../renderer/portfolio/proposer.ts';

function watched(stores = true) {
  const seen = { weighed: [], saved: [], shown: undefined };
  const propose = proposer({
    async weigh({ riskFree }) {
      seen.weighed.push(riskFree);
      if (riskFree < 0) throw new Error('Out of reach.');
      return { riskFree };
    },
    save: async ({ riskFree }) => seen.saved.push(riskFree) && stores,
    show: (trial) => (seen.shown = trial),
  });
  async function step(values, moving = false) {
    for (const riskFree of values) propose({ riskFree }, moving);
    await new Promise((resolve) => setTimeout(resolve));
  }
  return { seen, step };
}

test('a moving slider skips to its newest value, and is saved only when let go', async () => {
  const { seen, step } = watched();
  await step([1, 2, 3, 4], true);
  expect(seen).toMatchObject({ weighed: [1, 4], saved: [], shown: { weights: { riskFree: 4 } } });
  await step([4]);
  expect(seen).toMatchObject({ saved: [4], shown: null });
});

test('settings that give no weights stay in the controls with their reason, unsaved', async () => {
  const { seen, step } = watched();
  await step([1, -1]);
  expect(seen.saved).toEqual([1]);
  expect(seen.shown).toEqual({ settings: { riskFree: -1 }, fault: 'Out of reach.' });
});

test('weights whose settings could not be stored are not shown', async () => {
  const { seen, step } = watched(false);
  await step([1]);
  expect(seen.shown).toEqual({ settings: { riskFree: 1 }, fault: 'The settings could not be stored.' });
});
