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

/** How V8, WebAssembly, Node and SQLite say that they could not allocate. Only the message survives a change of thread. */
const ALLOCATION_FAILURE =
  /allocation failed|(could not|failed to|cannot) allocate|WebAssembly\.Memory\.grow|out of memory|Invalid string length|Cannot create a string longer/i;

/** Says in plain words that memory ran out. Any other error comes back as it is. */
export function explainAllocationFailure(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof InputError || !ALLOCATION_FAILURE.test(error.message))
    return error;
  return new Error(
    'There was not enough memory to finish. The last good forecast stands. ' +
      'Close other programs, or try again with fewer assets, chains or threads, or a shorter window.',
    { cause: error },
  );
}
