import type { Confirmation, Fix, Span } from '../fixes.ts';

export interface Finding {
  kind:
    | 'split'
    | 'price'
    | 'stale'
    | 'absurd'
    | 'scale'
    | 'calendar'
    | 'not-daily'
    | 'last-day'
    | 'coverage'
    | 'successor';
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
  /** For a jump: the fix that calls it real and changes nothing. */
  confirmation: Confirmation | null;
  /** For a jump: the price on `date`, which the user may type afresh. */
  price: number | null;
  /** The days whose prices must not value a trade. */
  doubtful: Span | null;
}

export function finding(
  kind: Finding['kind'],
  severity: Finding['severity'],
  message: string,
  rest: Partial<Finding> = {},
): Finding {
  const noJump = { confirmation: null, price: null, doubtful: null };
  return { kind, severity, message, assets: [], date: null, fixes: [], clearCut: false, ...noJump, ...rest };
}
