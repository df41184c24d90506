import { copyFileSync } from 'node:fs';
import { largestRelativeGap, volatilitiesOf } from '../support/real-data.ts';
import { describeFit, paperDesk, report } from './context.ts';

const REPEATS = 5;

/** Whole commands on the paper's data. Each is set against the native sweeps timed just before and after it. */
export default function refresh(native, { timeOutside }) {
  for (const model of ['mrsv-l1-s', 'mrsv-plus']) {
    const { database, time } = paperDesk();
    const forecast = (label, ...flags) => {
      const { milliseconds, megabytes, result } = time(
        'forecast',
        '--model',
        model,
        '--threads',
        '2',
        ...flags,
      );
      const before = native;
      native = timeOutside();
      report(
        `  ${label}`,
        milliseconds,
        (before + native) / 2,
        `${megabytes.toFixed(0)} MB, ${describeFit(result)}`,
      );
      return result;
    };
    console.log(model);
    forecast('Cold fit as of 2009-12-30', '--as-of', '2009-12-30');
    copyFileSync(database, `${database}.before`);
    const [warm] = Array.from({ length: REPEATS }, () => {
      copyFileSync(`${database}.before`, database);
      return forecast('Refresh for 2009-12-31');
    });
    const cold = forecast('Cold fit as of 2009-12-31', '--cold');
    const gap = largestRelativeGap(volatilitiesOf(warm), volatilitiesOf(cold));
    console.log(`  Warm and cold volatilities differ by at most ${(100 * gap).toFixed(1)}%.`);
  }
}
