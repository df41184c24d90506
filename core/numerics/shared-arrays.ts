/** Zeros in one buffer that crosses threads without a copy. No thread may write to them once they are sent. */
export function sharedArrays(count: number, length: number): Float64Array[] {
  const buffer = new SharedArrayBuffer(8 * count * length);
  return Array.from({ length: count }, (_, n) => new Float64Array(buffer, 8 * n * length, length));
}
