/** The paper's Fisher transform g = log((1 + ρ)/(1 − ρ)), which is twice the usual one. */
export function fisherOf(correlation: number): number {
  return Math.log((1 + correlation) / (1 - correlation));
}

export function correlationOf(g: number): number {
  return 1 - 2 / (Math.exp(g) + 1);
}
