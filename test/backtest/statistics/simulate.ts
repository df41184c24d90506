/** A stationary AR(1) series. */
export function persistent(random, days, rho, shock = () => random.normal()) {
  let value = shock() / Math.sqrt(1 - rho ** 2);
  return Array.from({ length: days }, () => (value = rho * value + shock()));
}

/** The share of trials that come out true. */
export const shareOf = (trials, trial) =>
  Array.from({ length: trials }, trial).filter(Boolean).length / trials;
