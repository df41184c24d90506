import { useEffect, useEffectEvent, useState } from 'react';
import type { WeightsReport } from '../../core/desk/api.ts';
import { useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { proposer, type Trial } from './proposer.ts';

/** The pause after a change before intervals are asked for unbidden. */
const REST_MS = 600;

/** The settings in the controls, and the weights that go with them. While there is a fault, the saved weights. */
export function useProposal({
  name: portfolio,
  settings: saved,
  report,
  weights,
  weightsError,
}: OpenPortfolio) {
  const { host, saveSettings } = useWorkspace();
  const [trial, setTrial] = useState<Trial | null>(null);
  const [propose] = useState(() =>
    proposer({
      weigh: (settings) =>
        host.call('weights', { portfolio, settings: { ...settings, lift: ['all'] }, uncertainty: false }),
      save: (allocation) => saveSettings({ allocation }),
      show: setTrial,
    }),
  );

  // New holdings or a new forecast may be what the refused settings lacked.
  const tryAgain = useEffectEvent(() => trial?.fault && propose(trial.settings));
  useEffect(() => void tryAgain(), [weights]);

  // Under limits, intervals take a solve for each draw and would hold up the next change. They wait to be asked for.
  const isQuick = Object.values(weights?.constraints ?? {})
    .flat()
    .every((limit) => limit === undefined);
  const [asked, setAsked] = useState<WeightsReport | null>(null);
  useEffect(() => {
    if (trial || !isQuick) return;
    const timer = setTimeout(() => setAsked(weights), REST_MS);
    return () => clearTimeout(timer);
  }, [trial, weights, isQuick]);
  // A wide forecast has no draws of its covariance.
  const areOffered = Boolean(report?.detail?.covarianceDraws.length);
  const wantsSpread = !trial && areOffered && weights && asked === weights;
  const spread = useCall('weights', wantsSpread ? { portfolio, forecastId: weights.forecastId } : null);

  return {
    settings: trial?.settings ?? saved.allocation,
    weights: trial?.weights ?? weights,
    uncertainty: spread.busy ? null : (spread.data?.uncertainty ?? null),
    /** What stands between the weights and their intervals. */
    intervals: {
      areOffered,
      busy: spread.busy,
      error: spread.error,
      ask: areOffered && weights && !trial && !isQuick && !wantsSpread ? () => setAsked(weights) : null,
    },
    fault: trial ? (trial.fault ?? null) : weightsError,
    isUnsaved: trial !== null,
    propose,
  };
}
