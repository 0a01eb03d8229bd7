import type * as Jsonc from 'jsonc-parser';
import { requirePart } from '../parts.js';

/** Most tour files are plain JSON, and need no part. */
export const parse: typeof Jsonc.parse = (text, ...rest) => {
  try {
    return JSON.parse(text);
  } catch {
    return requirePart<typeof Jsonc>('jsonc').parse(text, ...rest);
  }
};

export const printParseErrorCode: typeof Jsonc.printParseErrorCode = (code) =>
  requirePart<typeof Jsonc>('jsonc').printParseErrorCode(code);
