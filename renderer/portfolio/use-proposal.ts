import { useEffect, useState } from 'react';
import type { WeightsReport } from '../../core/desk/api.ts';
import { useWorkspace } from '../state/context.ts';
import type { OpenPortfolio } from '../state/snapshot.ts';
import { useCall } from '../state/use-call.ts';
import { proposer, type Trial } from './proposer.ts';

/** The weights' uncertainty takes many solves, and would hold up the next change. */
const REST_MS = 600;

/** The settings in the controls, and the weights that go with them. While there is a fault, the saved weights. */
export function useProposal({ name: portfolio, settings: saved, weights, weightsError }: OpenPortfolio) {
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

  const [rested, setRested] = useState<WeightsReport | null>(null);
  useEffect(() => {
    if (trial) return;
    const timer = setTimeout(() => setRested(weights), REST_MS);
    return () => clearTimeout(timer);
  }, [trial, weights]);
  const wantsSpread = !trial && weights?.convergence && rested === weights;
  const spread = useCall('weights', wantsSpread ? { portfolio, forecastId: weights.forecastId } : null);

  return {
    settings: trial?.settings ?? saved.allocation,
    weights: trial?.weights ?? weights,
    uncertainty: spread.busy ? null : (spread.data?.uncertainty ?? null),
    fault: trial ? (trial.fault ?? null) : weightsError,
    isUnsaved: trial !== null,
    propose,
  };
}
