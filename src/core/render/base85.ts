/**
 * Printable ASCII, but for what HTML, CSS or a site's template engine could take as its own.
 * templates/page/head.js, which decodes, lists the same exceptions.
 */
const DIGITS = Buffer.from(Array.from({ length: 94 }, (_, position) => 33 + position)).filter(
  (code) => !'"&\'(<>\\`{'.includes(String.fromCharCode(code)),
);

/**
 * Writes four bytes as five characters, which takes 6% less room than base64. A last group of fewer bytes
 * is filled with zeros, and loses a character for each, as in Ascii85.
 */
export function base85(bytes: Buffer): Buffer {
  const missing = (4 - (bytes.length % 4)) % 4;
  const filled = Buffer.concat([bytes], bytes.length + missing);
  const encoded = Buffer.alloc((filled.length / 4) * 5);
  for (let group = 0; group * 4 < filled.length; group++) {
    let value = filled.readUInt32BE(group * 4);
    for (let digit = 4; digit >= 0; digit--, value = Math.floor(value / 85))
      encoded[group * 5 + digit] = DIGITS[value % 85] as number;
  }
  return encoded.subarray(0, encoded.length - missing);
}
