/** A fault in what the user supplied. The message gives the place, the cause and the cure. */
export class InputError extends Error {
  override name = 'InputError';
}

/** The data lacks something that this model needs, although others may do without it. */
export class UnsuitedError extends InputError {}

export class CancelledError extends Error {
  override name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}
