import { writeTidy } from '../support/tidy-files.ts';
import { benchFolder, deskWith, median, paperDesk } from './context.ts';
import { nativeChain } from './native.ts';
import { simulatedPanel } from './simulated.ts';

const TURNS = 3;

const show = (label, gains) =>
  console.log(
    `${label.padEnd(42)}${median(gains).toFixed(2)} times (${gains.map((gain) => gain.toFixed(2)).join(', ')})`,
  );

function gainOf({ time }, ...flags) {
  return Array.from({ length: TURNS }, () => {
    const [one, two] = ['1', '2'].map((threads) =>
      time('forecast', '--model', 'mrsv-l1-s', '--cold', '--threads', threads, ...flags),
    );
    if (JSON.stringify(one.result.covariance) !== JSON.stringify(two.result.covariance))
      throw new Error('The number of threads changed the forecast.');
    return one.milliseconds / two.milliseconds;
  });
}

/** What a second thread gains on the whole command, and what a second core gives two native chains. */
export default async function threads(_native, { hasNative }) {
  const paper = paperDesk();
  show('The default cold fit', gainOf(paper));
  const [one, two] = ['1', '2'].map((threads) =>
    paperDesk().time('backtest', '--models', 'mrsv-l1-s', '--window', '1742', '--threads', threads),
  );
  show('The 500-day backtest', [one.milliseconds / two.milliseconds]);
  if (hasNative) {
    const run = () => nativeChain('burn=100', 'sweeps=500');
    const gains = [];
    while (gains.length < TURNS)
      gains.push((2 * (await run())) / Math.max(...(await Promise.all([run(), run()]))));
    show('Two native processes', gains);
  }
  show('One chain shared, 9 assets', gainOf(paper, '--chains', '1', '--draws', '400'));
  const wide = deskWith(writeTidy(simulatedPanel(40, 500), benchFolder()));
  show(
    'One chain shared, 40 assets over 500 days',
    gainOf(wide, '--chains', '1', '--burn-in', '50', '--draws', '100'),
  );
}
