/**
 * The text that is shown and copied: decoded, with no BOM and with LF line ends. Every stored offset
 * counts in its result. Node's legacy decoders differ from the browsers', so the core calls this only
 * through `decodeText`, which passes its own.
 *
 * @param encoding A name from the WHATWG Encoding Standard, or `utf-32le` or `utf-32be`.
 */
export function displayText(bytes: Uint8Array, encoding: string, decode = decodeNatively): string {
  const text = decode(bytes, encoding);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function decodeNatively(bytes: Uint8Array, encoding: string): string {
  if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const point = at + 4 > bytes.length ? 0xfffd : view.getUint32(at, encoding === 'utf-32le');
    const isValid = point < 0xd800 || (point > 0xdfff && point < 0x110000);
    if (at > 0 || point !== 0xfeff) text += String.fromCodePoint(isValid ? point : 0xfffd);
  }
  return text;
}
