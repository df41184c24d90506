import * as ziggurat from './ziggurat.ts';

// Local constants, which the compiler folds into the hot loops; imported bindings it would reload.
const { HEIGHT, TAIL_START, WIDTH, curve } = ziggurat;
const LAYER_BITS = ziggurat.LAYERS - 1;
const WORD = 2 ** 32;
const HALF_WORD_INVERSE = 2 ** -31;

/**
 * A seeded xoshiro128** generator (Blackman and Vigna) and the laws drawn from it.
 * Its four words are its whole state, so a restored generator continues bit for bit.
 */
export class Random {
  private readonly state = new Int32Array(4);

  /** Each seed and stream gives its own sequence. Both are safe non-negative integers. */
  constructor(seed: number, stream = 0) {
    if (![seed, stream].every((value) => Number.isSafeInteger(value) && value >= 0)) {
      throw new RangeError(`A seed and a stream must be whole numbers from 0, not ${seed} and ${stream}.`);
    }
    const state = this.state;
    state.set([seed % WORD, Math.floor(seed / WORD), stream % WORD, Math.floor(stream / WORD)]);
    // Each step is invertible, so no two inputs share a state.
    for (let step = 0; step < 16; step++) {
      state[step & 3] ^= avalanche(state[(step + 3) & 3] + Math.imul(step + 1, 0x9e3779b9));
    }
  }

  static restore(saved: readonly number[]): Random {
    if (
      saved.length !== 4 ||
      saved.some((word) => word !== (word | 0)) ||
      saved.every((word) => word === 0)
    ) {
      throw new RangeError('A saved generator is four 32-bit integers, not all zero.');
    }
    const random = new Random(0);
    random.state.set(saved);
    return random;
  }

  save(): number[] {
    return Array.from(this.state);
  }

  /** Uniform on the open interval (0, 1), with 52 random bits. */
  uniform(): number {
    return ((this.word() >>> 6) * 2 ** 26 + (this.word() >>> 6) + 0.5) * 2 ** -52;
  }

  /** Uniform on 0, …, n − 1. */
  integer(n: number): number {
    return Math.floor(this.uniform() * n);
  }

  /** Standard normal. One word gives the layer (8 bits) and the signed place within it (24 bits). */
  normal(): number {
    const word = this.word();
    const layer = word & LAYER_BITS;
    const x = placeInLayer(word) * WIDTH[layer];
    return Math.abs(x) < WIDTH[layer + 1] ? x : this.normalAtEdge(layer, x);
  }

  /** Gamma with unit scale, by Marsaglia and Tsang's method. A tiny shape can underflow to 0. */
  gamma(shape: number): number {
    if (!(shape > 0 && shape < Infinity))
      throw new RangeError(`A gamma shape must be positive, not ${shape}.`);
    if (shape < 1) return Math.exp(this.logGamma(shape));
    const centre = shape - 1 / 3;
    const spread = 1 / Math.sqrt(9 * centre);
    for (;;) {
      const x = this.normal();
      const cube = (1 + spread * x) ** 3;
      if (cube > 0 && Math.log(this.uniform()) < 0.5 * x * x + centre * (1 - cube + Math.log(cube))) {
        return centre * cube;
      }
    }
  }

  beta(a: number, b: number): number {
    return 1 / (1 + Math.exp(this.logGamma(b) - this.logGamma(a)));
  }

  /** 32 random bits. */
  word(): number {
    const state = this.state;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    return scramble(b);
  }

  /** Settles a point in the part of its layer that the curve crosses. */
  private normalAtEdge(layer: number, x: number): number {
    if (layer === 0) return Math.sign(x) * this.normalTail();
    const height = HEIGHT[layer] + this.uniform() * (HEIGHT[layer + 1] - HEIGHT[layer]);
    return height < curve(x) ? x : this.normal();
  }

  /** Beyond the base layer, by Robert's exponential proposal. */
  private normalTail(): number {
    const peak = 2 / (TAIL_START + Math.hypot(TAIL_START, 2));
    for (;;) {
      const excess = -Math.log1p(-this.uniform()) / (TAIL_START + peak);
      if (this.uniform() < curve(excess - peak)) return TAIL_START + excess;
    }
  }

  /** The logarithm of a gamma draw, which stays finite where the draw would underflow. */
  private logGamma(shape: number): number {
    if (shape > 0 && shape < 1) return Math.log(this.gamma(shape + 1)) + Math.log(this.uniform()) / shape;
    return Math.log(this.gamma(shape));
  }
}

function scramble(word: number): number {
  const product = Math.imul(word, 5);
  return Math.imul((product << 7) | (product >>> 25), 9);
}

/** The word's top 24 bits as a midpoint in (−1, 1), so that the law is symmetric. */
function placeInLayer(word: number): number {
  return ((word & ~0xff) | 0x80) * HALF_WORD_INVERSE;
}

/** MurmurHash3's finaliser: every input bit affects every output bit. */
function avalanche(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
