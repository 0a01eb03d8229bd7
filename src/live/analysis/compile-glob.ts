import { compileGlobWith, type Glob } from '../../analyse/base/glob.js';
import { requirePart } from './parts.js';

export function compileGlob(text: string): Glob {
  return compileGlobWith(() => requirePart('globs'), text);
}
