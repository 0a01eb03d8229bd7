// Loaded into the command with --import. Each build of zlib compresses in its own way, so to compare the bytes
// that two such Nodes write, this stores the data in deflate's format without compressing it.
import { syncBuiltinESMExports } from 'node:module';
import zlib from 'node:zlib';

const LONGEST_BLOCK = 0xffff;
const { deflateSync } = zlib;

zlib.deflateRawSync = (input) => {
  const bytes = Buffer.from(input);
  const parts = [];
  for (let start = 0; start <= bytes.length; start += LONGEST_BLOCK) {
    const block = bytes.subarray(start, start + LONGEST_BLOCK);
    const header = Buffer.from([block.length < LONGEST_BLOCK ? 1 : 0, 0, 0, 0, 0]);
    header.writeUInt16LE(block.length, 1);
    header.writeUInt16LE(block.length ^ 0xffff, 3);
    parts.push(header, block);
  }
  return Buffer.concat(parts);
};

// zlib's own format adds a header of two bytes and a checksum of four.
zlib.deflateSync = (input) => {
  const real = deflateSync(input, { level: 0 });
  return Buffer.concat([real.subarray(0, 2), zlib.deflateRawSync(input), real.subarray(-4)]);
};

syncBuiltinESMExports();
