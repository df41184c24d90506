import { copy } from '../../../numerics/series.ts';
import type { Position } from '../sampler/position.ts';
import { correlationFamily, lawOf, NoisyProcess } from '../../sv/process.ts';
import type { Proposals } from '../../../mcmc/proposals.ts';
import { CorrelationRow } from './correlation-row.ts';

/**
 * A pass over all pairs that ignores leverage, then is kept or undone on the leverage term alone,
 * so a day needs one root of R_t per pass rather than one per pair.
 *
 * A coin decides its direction. That makes the pass reversible for the density without leverage,
 * which is what allows it to serve as a proposal.
 */
export class CorrelationPass {
  readonly row: CorrelationRow;
  /** The current pair's g, given its realized correlations. */
  readonly process: NoisyProcess;
  private readonly position: Position;
  private readonly proposals: Proposals;

  constructor(position: Position, proposals: Proposals) {
    this.position = position;
    this.proposals = proposals;
    this.row = new CorrelationRow(position);
    this.process = new NoisyProcess(correlationFamily(position.model), position.days);
  }

  /** Changes g on these days. False if the pass was undone. */
  run(from: number, to: number, move: (pair: number) => void): boolean {
    const { position, proposals, process } = this;
    const { g, parameters } = position.state;
    this.row.visitPairs(from, to, proposals.random.uniform() < 0.5, (pair) => {
      copy(position.savedG[pair], g[pair], from, to);
      process.observe(position.data.w[pair], parameters.w.bias[pair], parameters.w.variance[pair], from, to);
      process.condition(lawOf(parameters.g, pair), from, to);
      move(pair);
    });
    return this.settle(from, to, position.correlations.decompose(from, to));
  }

  /** Keeps or undoes a pass that has been decomposed, while z is still as it was before. */
  settle(from: number, to: number, isValid: boolean): boolean {
    const { position } = this;
    if (isValid) {
      const leverageBefore = position.leverageTerm(from, to);
      position.loadingsChanged(from, to);
      if (this.proposals.accepts(position.leverageTerm(from, to) - leverageBefore)) return true;
    }
    position.restoreCorrelations(from, to);
    return false;
  }
}
