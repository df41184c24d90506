import { useState } from 'react';
import type { ForecastSettings } from '../../core/desk/settings/settings.ts';
import { useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';

/** The portfolio's forecast settings. A change shows at once, and the next builds on it, while it is being saved. */
export function useForecastChoices({ settings }: OpenPortfolio) {
  const { saveSettings } = useWorkspace();
  const [saving, setSaving] = useState<ForecastSettings>();
  const chosen = saving ?? settings.forecast;

  function choose(changes: ForecastSettings): void {
    const kept = Object.entries({ ...chosen, ...changes }).filter(([, value]) => value !== undefined);
    const forecast: ForecastSettings = Object.fromEntries(kept);
    setSaving(forecast);
    void saveSettings({ forecast }).then(() => setSaving((last) => (last === forecast ? undefined : last)));
  }

  return [chosen, choose] as const;
}
