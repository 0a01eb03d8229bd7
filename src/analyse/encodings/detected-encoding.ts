export interface DetectedEncoding {
  /** A lower-case name from the WHATWG Encoding Standard, or `utf-32le` or `utf-32be`. */
  encoding: string;
  /** Another encoding is about as likely, or some bytes do not fit this one. */
  isUncertain: boolean;
}

/** Gives the display text of bytes just as a browser does, which Node needs help with. */
export type DecodeText = (bytes: Uint8Array, encoding: string) => string;
