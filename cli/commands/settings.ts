import type { Routine } from '../../core/desk/api.ts';
import { overlayForecast } from '../../core/desk/settings/settings.ts';
import { EXPORT_ENDINGS } from '../../core/export/formats.ts';
import { CALENDAR_CHOICES } from '../../core/market/calendars/registry.ts';
import type { DataSettings } from '../../core/market/settings.ts';
import { overlay } from '../../core/overlay.ts';
import { overlayAllocation } from '../../core/portfolio/settings.ts';
import { allocationChangesOf, allocationFlags } from '../allocation-flags.ts';
import { command, type Invocation } from '../command.ts';
import { commonFlags } from '../flags.ts';
import { forecastSettingsOf, modelFlags } from '../model-flags.ts';
import { choice, flag, toggle } from '../options.ts';
import { checkQuoting } from '../windows-paths.ts';

const settingsFlags = [
  ...modelFlags,
  ...allocationFlags,
  toggle('--ranges', "use each day's open, high and low as a measure of its variance (the default)"),
  toggle('--no-ranges', 'ignore them'),
  choice(
    '--calendar <id>',
    'the trading calendar: auto infers it (the default), and none uses none',
    CALENDAR_CHOICES,
  ),
  flag('--watch <folder>', 'the folder whose new files the app and "mrsv refresh" import'),
  toggle('--no-watch', 'forget the watched folder'),
  flag('--export <file>', `the ${EXPORT_ENDINGS} file that they rewrite`),
  toggle('--no-export', 'forget the export path'),
  toggle('--reset', 'forget the settings kept so far'),
  ...commonFlags,
];

function changeRoutine({ desk, flags }: Invocation<typeof settingsFlags>): Promise<Routine> {
  const { portfolio, reset, watch: folder, export: exportPath } = flags;
  if (!reset && folder === undefined && exportPath === undefined) return desk.call('routine', { portfolio });
  if (folder) checkQuoting(folder);
  const given = { folder, exportPath };
  return desk.call('saveRoutine', {
    portfolio,
    folder: folder || undefined,
    exportPath: exportPath || undefined,
    forget: (['folder', 'exportPath'] as const).filter((key) => reset || given[key] === false),
  });
}

async function changeData({ desk, flags }: Invocation<typeof settingsFlags>): Promise<DataSettings> {
  const { portfolio, ranges, calendar } = flags;
  const kept = await desk.call('dataSettings', { portfolio });
  const settings = overlay<DataSettings>(flags.reset ? {} : kept, { ranges, calendar });
  return JSON.stringify(settings) === JSON.stringify(kept)
    ? kept
    : desk.call('saveDataSettings', { portfolio, settings });
}

export const settingsCommand = command({
  syntax: 'settings',
  description: 'show the settings that a portfolio keeps, or change them',
  flags: settingsFlags,
  async run(invocation) {
    const { desk, flags } = invocation;
    const { portfolio } = flags;
    const kept = await desk.call('settings', { portfolio });
    const base = flags.reset ? { forecast: {}, allocation: {} } : kept;
    const settings = {
      forecast: overlayForecast(base.forecast, await forecastSettingsOf(flags)),
      allocation: overlayAllocation(base.allocation, allocationChangesOf(flags)),
    };
    if (JSON.stringify(settings) !== JSON.stringify(kept))
      await desk.call('saveSettings', { portfolio, settings });
    const data = await changeData(invocation);
    const routine = await changeRoutine(invocation);
    const { constraints, ...allocation } = settings.allocation;
    const lines = Object.entries({ ...settings.forecast, ...allocation, ...constraints, ...data }).map(
      ([name, value]) => `${name}: ${JSON.stringify(value)}`,
    );
    if (routine.folder) lines.push(`watched folder: ${routine.folder}`);
    if (routine.exportPath) lines.push(`export path: ${routine.exportPath}`);
    return {
      json: { ...settings, data, routine },
      text: lines.join('\n') || 'Every setting has its default.',
    };
  },
});
