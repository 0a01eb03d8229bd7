/** A longer list of arguments could overflow the stack. */
const CHUNK_BYTES = 8_192;

/** `btoa` takes a character for each byte, so the text is encoded as UTF-8 first. */
export function textToBase64(text: string): string {
  const bytes = new TextEncoder().encode(text);
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK_BYTES));
  return btoa(binary);
}
