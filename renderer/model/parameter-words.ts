export interface FamilyWords {
  title: string;
  /** As the model's equations write it. */
  symbol: string;
  /** How to read it, with its units. */
  reading: string;
}

type Glossary = Record<string, [title: string, symbol: string, reading: string]>;

const CORRELATION_SCALE = 'on the scale log((1 + ρ)/(1 − ρ))';

const MRSV: Glossary = {
  mu: [
    'Long-run volatility level',
    'μ',
    'The average log variance of daily returns in percent. 0 is 1% a day.',
  ],
  xi: [
    'Realized variance bias',
    'ξ',
    'In log variance. Below 0, it misses some risk, such as overnight moves.',
  ],
  phi: ['Volatility persistence', 'φ', 'The share of a volatility shock that is left a day later.'],
  sigmaU: ['Realized variance noise', 'σ_u', 'The standard deviation of its daily error, in log variance.'],
  sigmaM: ['Daily change in expected return', 'σ_m', 'A standard deviation, in percent a day.'],
  lambda: [
    'Leverage loading',
    'Λ',
    'The change in tomorrow’s log variance for a return shock of one deviation.',
  ],
  leverageCorrelation: ['Leverage correlation', 'ρ', 'Below 0, a fall today raises volatility tomorrow.'],
  psi: ['Volatility shocks', 'Ψ', 'The covariance of daily shocks to log variance, apart from leverage.'],
  delta: ['Realized correlation bias', 'δ', `Below 0, it reads too low. It is ${CORRELATION_SCALE}.`],
  sigmaV: ['Realized correlation noise', 'σ_v', `The deviation of its daily error, ${CORRELATION_SCALE}.`],
  sigmaZeta: ['Daily change in correlation', 'σ_ζ', `A standard deviation, ${CORRELATION_SCALE}.`],
  meanLevel: ['Long-run expected return', 'm', 'In percent a day.'],
  meanPersistence: ['Expected return persistence', 'φ_m', 'The share of a change that is left a day later.'],
  correlationLevel: ['Long-run correlation level', 'g', `Where it reverts to, ${CORRELATION_SCALE}.`],
  correlationPersistence: [
    'Correlation persistence',
    'φ_g',
    'The share of a change that is left a day later.',
  ],
};

/** The other models give some of the same names to other things. */
const BY_MODEL: Record<string, Glossary | undefined> = {
  crsv: {
    mu: ['Long-run residual volatility', 'μ', 'The average log variance that earlier assets do not explain.'],
    sigmaEta: ['Daily change in volatility', 'σ_η', 'A standard deviation, in log residual variance.'],
    coefficientLevel: ['Long-run beta', 'b', 'The usual response of one asset to an earlier one.'],
    coefficientPersistence: ['Beta persistence', 'a', 'The share of a change that is left a day later.'],
    delta: ['Realized beta bias', 'δ', 'Below 0, the realized beta reads too low.'],
    sigmaZeta: ['Daily change in beta', 'σ_ζ', 'A standard deviation.'],
    sigmaV: ['Realized beta noise', 'σ_v', 'The standard deviation of its daily error.'],
  },
  dcc: {
    mu: ['Average return', 'μ', 'In percent a day.'],
    omega: ['Variance constant', 'ω', 'Added to the variance each day, in percent squared.'],
    alpha: ['Volatility reaction', 'α', 'The weight on the latest squared return.'],
    beta: ['Volatility memory', 'β', 'The weight on the previous variance.'],
    a: ['Correlation reaction', 'a', 'The weight on the latest returns.'],
    b: ['Correlation memory', 'b', 'The weight on the previous correlations.'],
  },
  heavy: {
    a: ['Reaction', 'a', 'In each equation, the weight on the latest realized covariance.'],
    b: ['Memory', 'b', 'In each equation, the weight on the previous forecast.'],
  },
  har: { beta: ['Weights of the past', 'β', 'On the average realized covariance over each span.'] },
  ewma: { lambda: ['Decay', 'λ', 'The weight on the previous covariance. It is fixed, not estimated.'] },
};

export function familyWords(model: string, family: string): FamilyWords {
  const [title, symbol, reading] = BY_MODEL[model]?.[family] ?? MRSV[family] ?? [family, family, ''];
  return { title, symbol, reading };
}

const NAMED_FAMILIES = 3;

/** The verdict names families by their keys. */
export function withFamilyTitles(message: string, model: string): string {
  return message.replace(/(?<=parameters \()[^)]+/, (keys) => {
    const titles = keys.split(', ').map((family) => familyWords(model, family).title.toLowerCase());
    return titles.slice(0, NAMED_FAMILIES).join(', ') + (titles.length > NAMED_FAMILIES ? ' and others' : '');
  });
}
