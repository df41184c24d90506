import type { WeightsReport } from '../../core/desk/api.ts';
import type { AllocationSettings } from '../../core/portfolio/settings.ts';
import { messageOf } from '../format.ts';

/** Settings that are in the controls but not saved, with the latest weights tried or the reason for none. */
export interface Trial {
  settings: AllocationSettings;
  weights?: WeightsReport;
  fault?: string;
}

interface Effects {
  weigh: (settings: AllocationSettings) => Promise<WeightsReport>;
  save: (settings: AllocationSettings) => Promise<boolean>;
  /** Null once what is in the controls is saved. */
  show: (trial: Trial | null) => void;
}

/** Solves one at a time and skips to the newest, so a slider never builds a queue. Only what gives weights is saved. */
export function proposer({ weigh, save, show }: Effects) {
  let wanted: { settings: AllocationSettings; moving: boolean };
  let outcome: Omit<Trial, 'settings'> = {};
  let working = false;

  async function work(): Promise<void> {
    const taken = wanted;
    outcome = await weigh(taken.settings).then(
      (weights) => ({ weights }),
      (error: unknown) => ({ fault: messageOf(error) }),
    );
    show({ settings: wanted.settings, ...outcome });
    if (outcome.weights && !taken.moving) {
      const isSaved = await save(taken.settings);
      if (wanted === taken) {
        outcome = isSaved ? {} : { fault: 'The settings could not be stored.' };
        show(isSaved ? null : { settings: taken.settings, ...outcome });
      }
    }
    if (wanted !== taken) return work();
    working = false;
  }

  return (settings: AllocationSettings, moving = false): void => {
    wanted = { settings, moving };
    show({ settings, ...outcome });
    if (working) return;
    working = true;
    void work();
  };
}

export type Propose = ReturnType<typeof proposer>;
