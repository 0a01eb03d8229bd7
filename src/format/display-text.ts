/**
 * The text that is shown and copied: decoded, with no BOM and with LF line ends. The build and the
 * viewer both call this, since every stored offset counts in its result.
 *
 * @param encoding A name from the WHATWG Encoding Standard, or `utf-32le` or `utf-32be`.
 */
export function displayText(bytes: Uint8Array, encoding: string): string {
  const text = decode(bytes, encoding);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

function decode(bytes: Uint8Array, encoding: string): string {
  if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, encoding === 'utf-32le');
    if (at > 0 || point !== 0xfeff) text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}
