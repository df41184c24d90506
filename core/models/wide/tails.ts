import gammaln from '@stdlib/math-base-special-gammaln';

const CANDIDATES = [4.5, 5, 6, 7, 8, 10, 14, 20, 40];

/** The degrees of freedom of the Student law with variance one that best fits these standardized errors. */
export function degreesOf(errors: { value: number; weight: number }[]): number {
  const logLikelihood = (nu: number) => {
    const constant = gammaln((nu + 1) / 2) - gammaln(nu / 2) - Math.log(nu - 2) / 2;
    return errors.reduce(
      (total, { value, weight }) =>
        total + weight * (constant - ((nu + 1) / 2) * Math.log1p(value ** 2 / (nu - 2))),
      0,
    );
  };
  const scores = CANDIDATES.map(logLikelihood);
  return CANDIDATES[scores.indexOf(Math.max(...scores))];
}
