import { asBuffer } from '../../base/as-buffer.js';

/** A file as one character for each unit of its encoding, so that cutting lines changes no other byte. */
export interface CodeUnits {
  /** Without a BOM. */
  text: string;
  toBytes(text: string): Buffer;
}

export function codeUnitsOf(bytes: Uint8Array, encoding: string): CodeUnits {
  const width = encoding.startsWith('utf-32') ? 4 : encoding.startsWith('utf-16') ? 2 : 1;
  const isBigEndian = encoding.endsWith('be');
  const all = asBuffer(bytes);
  const whole = all.subarray(0, all.length - (all.length % width));
  const units = width === 1 ? whole.toString('latin1') : readWide(whole, width, isBigEndian);
  const bom = /^(?:\xef\xbb\xbf|\ufeff)/.exec(units)?.[0] ?? '';
  return {
    text: units.slice(bom.length),
    toBytes: (text) =>
      Buffer.concat([
        width === 1 ? Buffer.from(bom + text, 'latin1') : writeWide(bom + text, width, isBigEndian),
        all.subarray(whole.length),
      ]),
  };
}

function readWide(bytes: Buffer, width: number, isBigEndian: boolean): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += width)
    text += String.fromCodePoint(
      Math.min(isBigEndian ? bytes.readUIntBE(at, width) : bytes.readUIntLE(at, width), 0x10ffff),
    );
  return text;
}

function writeWide(text: string, width: number, isBigEndian: boolean): Buffer {
  const units = width === 2 ? text.split('') : [...text];
  const bytes = Buffer.alloc(units.length * width);
  for (const [position, unit] of units.entries())
    bytes[isBigEndian ? 'writeUIntBE' : 'writeUIntLE'](unit.codePointAt(0) ?? 0, position * width, width);
  return bytes;
}
