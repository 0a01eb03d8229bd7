import { stringOfUnits } from '../../analyse/encodings/byte-string.js';

/** Where Node's tables differ from the Encoding Standard: the right characters, by the byte of the first. */
const CORRECTIONS: Record<string, Record<number, string>> = {
  // Some releases of Node 20 and 22 decode it as ISO-8859-1.
  'windows-1252': { 0x80: '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ' },
  'windows-1253': { 0xaa: '\ufffd' },
  'windows-1255': { 0xca: '\u05ba' },
  'windows-874': { 0xdb: '\ufffd'.repeat(4), 0xfc: '\ufffd'.repeat(4) },
  'koi8-u': { 0xae: 'ў', 0xbe: 'Ў' },
  'iso-8859-16': {
    0xa1: 'ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ',
  },
};

const tables = new Map<string, Uint16Array>();

/** Decodes a code page as the Encoding Standard does. */
export function decodeSingleByte(bytes: Uint8Array, encoding: string): string {
  let table = tables.get(encoding);
  if (!table) {
    table = buildTable(encoding);
    tables.set(encoding, table);
  }
  const units = new Uint16Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) units[at] = table[bytes[at] ?? 0] ?? 0;
  return stringOfUnits(units);
}

function buildTable(encoding: string): Uint16Array {
  const table = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  const put = (firstByte: number, characters: string): void =>
    table.set(
      [...characters].map((character) => character.charCodeAt(0)),
      firstByte,
    );
  // Node has no ISO-8859-16. The lower half is never asked for, since its IBM866 swaps three controls.
  if (encoding !== 'iso-8859-16')
    put(0x80, new TextDecoder(encoding).decode(Uint8Array.from(table.subarray(0x80))));
  for (const [firstByte, characters] of Object.entries(CORRECTIONS[encoding] ?? {}))
    put(Number(firstByte), characters);
  return table;
}
