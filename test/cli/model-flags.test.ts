import { expect, it } from 'vitest';
import { PRIOR_KEYS } from '../../core/desk/settings/priors.ts';
import { priorsSchema } from '../../core/forecast/priors.ts';
import { commandLine } from './fixtures.ts';

it('reaches every number of every prior', async () => {
  const { json, pair } = commandLine();
  const flags = PRIOR_KEYS.flatMap((key) => ['--prior', `${key}=7`]);
  const { settings } = await json('forecast', ...pair(0, 70), ...flags);
  const sevens = JSON.stringify(priorsSchema.parse({}), (_, value) =>
    typeof value === 'number' ? 7 : value,
  );
  expect(settings.priors).toEqual(JSON.parse(sevens));
});

it('lays flags over the file over the saved priors, number by number and for one run', async () => {
  const { mrsv, json, pair, file } = commandLine();
  await mrsv('settings', '--prior', 'phi.a=20', '--prior', 'kappa=5');
  const saved = await json('settings', '--prior', 'phi.b=1.5');
  expect(saved.forecast).toEqual({ priors: { phi: { a: 20, b: 1.5 }, kappa: 5 } });
  const priors = file('priors.json', '\uFEFF{"phi": {"a": 30}, "mu": {"mean": -1}}');
  const run = await json('forecast', ...pair(0, 70), '--prior', 'phi.a=40', '--prior-file', priors);
  expect(run.settings.priors).toMatchObject({
    phi: { a: 40, b: 1.5 },
    kappa: 5,
    mu: { mean: -1, variance: 1e4 },
  });
  expect(await json('settings')).toEqual(saved);
});

it('keeps zero correlations, and replaces or frees them for one run', async () => {
  const { mrsv, json, pair } = commandLine();
  await mrsv('import', ...pair(0, 70));
  await mrsv('settings', '--independent-group', 'AAA', '--independent-group', 'BBB,CCC');
  const zeros = async (...flags) => {
    const { settings } = await json('forecast', ...flags);
    return [settings.zeroPairs, settings.independentGroups].map((lists) => lists.join(' '));
  };
  expect(await zeros('--zero-pair', 'BBB,CCC')).toEqual(['BBB,CCC', 'AAA BBB,CCC']);
  expect(await zeros('--free-correlations')).toEqual(['', '']);
  expect(await zeros('--assets', 'BBB,CCC')).toEqual(['', 'AAA BBB,CCC']);
});

it.each([
  ['--prior phi.c=1', /no prior "phi.c". Choose among phi.a, phi.b\./],
  ['--prior rho=1', /no prior "rho". Choose among mu.mean, .*kappa/],
  ['--prior phi.a', /such as phi.a=20/],
  ['--prior phi.a=', /plain number/],
  ['--prior sigmaU.n=0', /prior sigmaU.n: .*>=1e-10/],
  ['--prior mu.mean=1e999', /prior mu.mean/],
  ['--prior-file absent.json', /absent.json: there is no such file/],
  ['--prior-file .', /not JSON text/],
  ['--prior-file {phi', /priors.json: this is not JSON/],
  ['--prior-file {"phi":{"c":1}}', /priors.json: Bad prior phi: there is no "c". Choose among a, b/],
  ['--prior-file {"phi":3}', /prior phi: expected an object with any of a, b/],
  ['--prior-file {"kappa":"1"}', /prior kappa: .*expected number/],
  ['--zero-pair AAA', /two assets/],
  ['--zero-pair AAA,AAA', /AAA is named twice/],
  ['--zero-pair AAA,ZZZ', /"ZZZ", but there is no such asset/],
  ['--independent-group AAA,BBB', /two groups or more/],
  ['--independent-group AAA,BBB --independent-group BBB', /BBB is named twice/],
])('refuses %s, for a run and as a setting', async (flags, message) => {
  const { mrsv, json, pair, file, requests } = commandLine();
  await mrsv('import', ...pair(0, 70));
  const args = flags.split(' ').map((arg) => (arg.startsWith('{') ? file('priors.json', arg) : arg));
  for (const command of ['forecast', 'settings']) {
    expect(await mrsv(command, ...args)).toEqual({ status: 2, out: '', err: expect.stringMatching(message) });
  }
  expect([requests, (await json('settings')).forecast]).toEqual([[], {}]);
});
