/** One character for each byte, so that regular expressions can read bytes. */
export function byteString(bytes: Uint8Array): string {
  return stringOfUnits(new Uint16Array(bytes));
}

/** The bytes of a string that `byteString` made. */
export function bytesOfByteString(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** A call takes only so many arguments before the stack overflows. */
const UNITS_PER_CALL = 8_192;

/** The string that has these UTF-16 units. */
export function stringOfUnits(units: Uint16Array): string {
  let text = '';
  for (let start = 0; start < units.length; start += UNITS_PER_CALL) {
    // Spreading a typed array goes through its iterator, which is several times slower.
    text += Reflect.apply(
      String.fromCharCode,
      undefined,
      units.subarray(start, start + UNITS_PER_CALL),
    ) as string;
  }
  return text;
}
