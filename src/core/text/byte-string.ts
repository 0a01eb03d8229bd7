/** One character for each byte, so that regular expressions can read bytes. */
export function byteString(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('latin1');
}

/** The same memory, with the methods of a Buffer. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
