/** A fault in what the user supplied. The message gives the place, the cause and the cure. */
export class InputError extends Error {
  override name = 'InputError';
}

export class CancelledError extends Error {
  override name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}
