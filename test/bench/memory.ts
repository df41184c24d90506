import { workloadOf } from '../../core/desk/sizing/workload.ts';
import { modelFor } from '../../core/models/registry.ts';
import { estimateMemory } from '../../core/desk/sizing/memory.ts';
import { modelSettingsSchema } from '../../core/forecast/settings.ts';
import { writeTidy } from '../support/tidy-files.ts';
import { benchFolder, describeFit, deskWith, report } from './context.ts';
import { simulatedPanel } from './simulated.ts';

const [ASSETS, DAYS] = [40, 2000];

/** The paper's model on a wide portfolio, against what the product foretold. `refresh` has the paper's data. */
export default function memory(native) {
  const panel = simulatedPanel(ASSETS, DAYS + 1);
  const { time } = deskWith(writeTidy(panel, benchFolder()), '--threads', '2', '--window', `${DAYS}`);
  const settings = modelSettingsSchema.parse({ window: DAYS, model: 'mrsv-l1-s' });
  const { peak } = estimateMemory(workloadOf([await modelFor(settings.model)], panel, settings), 2);
  console.log(`${ASSETS} assets over ${DAYS} days were estimated to need ${(peak / 1e6).toFixed(0)} MB.`);
  for (const asOf of panel.dates.slice(-2)) {
    const { milliseconds, megabytes, stderr, result } = time(
      'forecast',
      '--model',
      settings.model,
      '--as-of',
      asOf,
    );
    report(`  ${megabytes.toFixed(0)} MB`, milliseconds, native, describeFit(result));
    console.log(`  ${/^Estimated time.*/m.exec(stderr)?.[0] ?? 'No time was estimated.'}`);
  }
}
