import { createHash } from 'node:crypto';
import { decode, Encoder, ExtensionCodec } from '@msgpack/msgpack';

const ENCODING = 1;
const HEADER_BYTES = 1 + 32;

/** A type's position is its MessagePack extension code, so the list may only grow at its end. */
const TYPED_ARRAYS = [
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
  BigInt64Array,
  BigUint64Array,
];

const extensionCodec = new ExtensionCodec();
TYPED_ARRAYS.forEach((TypedArray, type) =>
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof TypedArray ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // The copy aligns the bytes, and gives each array a buffer of its own to send to a worker.
    decode: (bytes) => new TypedArray(new Uint8Array(bytes).buffer),
  }),
);

/** Its buffer starts large enough for the usual chains, since growing it cost more than the encoding. */
let encoder: Encoder | undefined;

const checksum = (body: Uint8Array) => createHash('sha256').update(body).digest();

/** The encoding's number, the SHA-256 of the body, and the body in MessagePack. */
export function pack(value: unknown): Buffer {
  encoder ??= new Encoder({ extensionCodec, ignoreUndefined: true, initialBufferSize: 8 << 20 });
  const body = encoder.encodeSharedRef(value);
  return Buffer.concat([Buffer.of(ENCODING), checksum(body), body]);
}

/** Undefined when the bytes are damaged or in an unknown encoding. */
export function unpack(bytes: Buffer): unknown {
  const body = bytes.subarray(HEADER_BYTES);
  const isIntact = bytes[0] === ENCODING && checksum(body).equals(bytes.subarray(1, HEADER_BYTES));
  return isIntact ? decode(body, { extensionCodec }) : undefined;
}
