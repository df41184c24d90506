import type { Task } from '../tasks.ts';
import type { Forecaster } from './forecaster.ts';

export interface ParameterWords {
  title: string;
  /** As the model's equations write it. */
  symbol: string;
  /** How to read it, with its units. */
  reading: string;
}

/** What the front ends are told of a model. */
export interface ModelInfo extends Pick<Forecaster, 'id' | 'label'> {
  description: string;
  /** `realized-measures` are used where there are any. Without whole `realized-matrices` a model refuses. */
  needs: 'returns' | 'realized-measures' | 'realized-matrices';
  /** It has chains, priors and intervals. */
  isSampled: boolean;
  /** A backtest that is not told which models to run includes it, where it suits the data. */
  isUsualRival: boolean;
  /** By the families of a forecast's `parameters`. */
  parameters: Record<string, ParameterWords>;
}

/** What a window must hold before a model takes an asset. */
export interface HistoryNeeded {
  /** The asset's own returns other than zero. */
  moves: number;
  /** The days on which all of that many assets have a return. */
  wholeDays?: (assets: number) => number;
}

/** All that the product knows of a model. Its file exports it as `descriptor`, and the registry lists that file. */
export interface ModelDescriptor extends ModelInfo, Forecaster {
  cost: NonNullable<Forecaster['cost']>;
  /** Left out, it forecasts an asset from its first return on. */
  historyNeeded?: HistoryNeeded;
  /** Those that worker threads must know by name. */
  tasks: Task<never, unknown>[];
  /** Of a family whose ids spell out options: the other ids to offer, and any member by its id. */
  variants?: { listed: string[]; find(id: string): ModelDescriptor | undefined };
}

export type Glossary = Record<string, [title: string, symbol: string, reading: string]>;

export function parameterWords(glossary: Glossary): ModelInfo['parameters'] {
  const entries = Object.entries(glossary);
  return Object.fromEntries(
    entries.map(([family, [title, symbol, reading]]) => [family, { title, symbol, reading }]),
  );
}
