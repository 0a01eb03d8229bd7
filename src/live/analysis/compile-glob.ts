import { compileGlobWith, type Glob } from '../../analyse/base/glob.js';
import { requireChunk } from './chunks.js';

export function compileGlob(text: string): Glob {
  return compileGlobWith(() => requireChunk('globs'), text);
}
