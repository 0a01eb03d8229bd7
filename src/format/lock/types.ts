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
