import { extensionOf } from '../../format/base/tree-path.js';
import { byteString } from './byte-string.js';

/** Formats whose start, or whole, can pass for text. The rest give themselves away by their control bytes. */
const SIGNATURES = [
  '%PDF-1.',
  '%PDF-2.',
  '!<arch>\n',
  '\x89PNG',
  '\xff\xd8\xff',
  'PK\x03\x04',
  '\x1f\x8b',
  '\0asm',
];

const BINARY_EXTENSIONS = new Set(
  (
    'png jpg jpeg gif webp avif heic bmp ico icns tif tiff psd woff woff2 ttf otf ttc eot ' +
    'zip jar war apk gz tgz bz2 xz zst br 7z rar tar pdf doc docx xls xlsx ppt pptx odt ods odp ' +
    'mp3 mp4 m4a wav ogg flac pcm webm mov avi mkv wasm class pyc exe dll so dylib o a node bin ' +
    'sqlite db npy pkl parquet der p12 pfx jks'
  ).split(' '),
);

export function hasBinarySignature(bytes: Uint8Array): boolean {
  const start = byteString(bytes.subarray(0, 8));
  return SIGNATURES.some((signature) => start.startsWith(signature));
}

export function hasBinaryExtension(path: string): boolean {
  return BINARY_EXTENSIONS.has(extensionOf(path));
}

/** Whether more than `allowed` bytes are controls that no text has. Bell, backspace, escape and DOS's end mark are text. */
export function hasControlBytes(bytes: Uint8Array, allowed: number): boolean {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (byte < 0x20 && (byte < 0x07 || byte > 0x0d) && byte !== 0x1a && byte !== 0x1b && ++count > allowed)
      return true;
  }
  return false;
}
