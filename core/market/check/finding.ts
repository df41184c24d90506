import type { Fix } from '../fixes.ts';

export interface Finding {
  kind:
    'split' | 'stale' | 'absurd' | 'scale' | 'calendar' | 'not-daily' | 'last-day' | 'coverage' | 'successor';
  /** A `warning` can distort the forecast. A `note` is something that the model copes with. */
  severity: 'warning' | 'note';
  message: string;
  assets: string[];
  /** The day that it concerns, or the last of them. */
  date: string | null;
  /** Alternatives, the likeliest first. */
  fixes: Fix[];
  /** The first fix is safe to apply without a closer look. */
  clearCut: boolean;
}

export function finding(
  kind: Finding['kind'],
  severity: Finding['severity'],
  message: string,
  rest: Partial<Finding> = {},
): Finding {
  return { kind, severity, message, assets: [], date: null, fixes: [], clearCut: false, ...rest };
}
