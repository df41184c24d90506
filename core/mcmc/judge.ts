import type { RunContext } from '../tasks.ts';
import { type Assessment, type AssessmentInput, assessmentTask } from './assessment.ts';
import type { Traces } from './recorder.ts';
import { drawCount, lastDraws } from './trace.ts';
import { type Standard, type Verdict, verdictOf } from './verdict.ts';

/** Per chain: the latest draws that a refresh is judged on, as a rule and when the posterior is on the move. */
const USUAL_DRAWS = 150;
const FEWEST_DRAWS = 60;

export interface Judgement {
  parameters: Assessment['parameters'];
  verdict: Verdict;
  /** The draws that were judged, and those still worth keeping. */
  judged: Traces[];
  kept: Traces[];
  /** If nothing met the standard: the least effective sample size per draw, among the latest alone. */
  latestYield?: number;
}

/**
 * Summarises this fit's `fresh` draws of the parameters with as few of earlier days' as let them meet the standard.
 * Slow parameters need all of those. But in a crisis the posterior moves, and then only the latest agree.
 */
export async function judge(
  { chains, ...evidence }: AssessmentInput,
  fresh: number,
  standard: Standard,
  { runner, signal }: RunContext,
): Promise<Judgement> {
  const total = drawCount(chains[0].parameters);
  const [usual, fewest] = [USUAL_DRAWS, FEWEST_DRAWS].map((count) => Math.min(Math.max(count, fresh), total));
  const onLatest = async (count: number): Promise<Judgement> => {
    const judged = chains.map((chain) => ({ ...chain, parameters: lastDraws(chain.parameters, count) }));
    const assessment = await runner.run(assessmentTask, { ...evidence, chains: judged }, { signal });
    const verdict = verdictOf(assessment, standard);
    return { parameters: assessment.parameters, verdict, judged, kept: count < usual ? judged : chains };
  };

  const onUsual = await onLatest(usual);
  const onAll = onUsual.verdict.settled || usual === total ? onUsual : await onLatest(total);
  if (onAll.verdict.settled || fewest === total) return onAll;
  const onFewest = fewest === usual ? onUsual : await onLatest(fewest);
  if (onFewest.verdict.settled) return onFewest;
  return { ...onAll, latestYield: (onFewest.verdict.smallestEss ?? 0) / fewest };
}
