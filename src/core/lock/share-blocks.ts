import type { LockedPart } from '../../format/lock/types.js';
import { sha256 } from '../base/sha256.js';

/** The blocks that one set of locks has, and no other lock. */
export interface Piece {
  blocks: Uint8Array[];
  length: number;
}

export interface PartLayout {
  pieces: Piece[];
  layout: LockedPart<unknown, unknown>['layout'];
}

/** Stores each block once: in the open part if that has it, or else in a piece for just the locks that have it. */
export function shareBlocks(open: readonly Uint8Array[], parts: readonly Uint8Array[][]): PartLayout[] {
  const places = new Map<string, { piece?: Piece; start: number }>();
  let end = 0;
  for (const block of open) {
    places.set(sha256([block]), { start: end });
    end += block.length;
  }
  const hashes = parts.map((blocks) => blocks.map((block) => sha256([block])));
  const held = hashes.map((list) => new Set(list));
  const pieces = new Map<string, Piece>();
  const placeOf = (block: Uint8Array, hash: string): { piece?: Piece; start: number } => {
    const audience = held.map((set) => Number(set.has(hash))).join('');
    const piece = pieces.get(audience) ?? { blocks: [], length: 0 };
    pieces.set(audience, piece);
    piece.blocks.push(block);
    piece.length += block.length;
    return { piece, start: piece.length - block.length };
  };

  return parts.map((blocks, part) => {
    const own: PartLayout = { pieces: [], layout: [] };
    for (const [position, block] of blocks.entries()) {
      const hash = hashes[part]?.[position] ?? '';
      const place = places.get(hash) ?? placeOf(block, hash);
      places.set(hash, place);
      if (place.piece && !own.pieces.includes(place.piece)) own.pieces.push(place.piece);
      const source = place.piece ? own.pieces.indexOf(place.piece) + 1 : 0;
      const last = own.layout.at(-1);
      if (last?.[0] === source && last[1] + last[2] === place.start) last[2] += block.length;
      else own.layout.push([source, place.start, block.length]);
    }
    return own;
  });
}
