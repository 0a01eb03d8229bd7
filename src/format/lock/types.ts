/** All that a snapshot says of its locked stages without the passphrase. */
export interface Lock {
  /** The first locked stage, from 0. With 0, the index's own stage holds only a note that says so. */
  first: number;
  /** Of that stage and the later ones. */
  titles: string[];
  scrypt: ScryptCost;
  /** In hexadecimal. */
  salt: string;
  /** Bytes that scrypt gives after the key, in hexadecimal. They tell a wrong passphrase from damage. */
  check: string;
  /** Where the nonce and the ciphertext lie in the blocks of the view data. They come last. */
  sealed: [start: number, end: number];
}

/** As RFC 7914 names them. */
export interface ScryptCost {
  N: number;
  r: number;
  p: number;
}

/** What the passphrase opens: the payloads of the whole lesson. */
export interface Unlocked {
  /** The ZIP's file name, without its extension. */
  name: string;
  zip: Uint8Array;
  viewData: Uint8Array;
}

/** What a snapshot with several locks, or with open stages after a lock, says of them. See docs/maintainers/format.md. */
export interface Locks {
  scrypt: ScryptCost;
  /** In hexadecimal. All boxes share it, so that one run of scrypt tries a passphrase on every lock. */
  salt: string;
  /** Where the open blocks end and the encrypted ones start. */
  start: number;
  /** It holds `Keys`, with one for each lock. */
  author: Box;
  /** Each box holds a `LockedPart`. The only lock of a snapshot has no `check`, and no words of its own. */
  list: (Omit<Box, 'check'> & Partial<Box> & { stages: number[] })[];
}

export interface Box {
  /** As in `Lock`. */
  check: string;
  /** Where the nonce and the ciphertext lie in the blocks of the view data. */
  sealed: [start: number, end: number];
}

export interface Keys {
  /** By the position of their locks. */
  keys: (LockKey | undefined)[];
  /** For the author, what any other index has under this name. */
  settings?: string;
}

export interface LockKey {
  /** In hexadecimal. */
  key: string;
  /** The lock's own words. */
  passphrase?: string;
}

/** What one lock adds to the open part: an index of the open stages and its own, and blocks that follow the open ones. */
export interface LockedPart<Index, Entry> {
  index: Index;
  /** An entry, or the position of an open one with the stages that it has here. */
  files: (Entry | [position: number, stages?: [first: number, last: number]])[];
  /** Bytes that are encrypted once, under a key of their own, for all the locks that need them. */
  pieces: { key: string; sealed: [start: number, end: number] }[];
  /** The blocks, as ranges to join. Source 0 is the open blocks, and any other a piece, from 1. */
  layout: [source: number, start: number, length: number][];
}
