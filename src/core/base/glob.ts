import picomatch from 'picomatch';
import { compileGlobWith, type Glob } from '../../analyse/base/glob.js';

export { hasGlobSyntax, type Glob } from '../../analyse/base/glob.js';

export function compileGlob(text: string, isLiteral = false): Glob {
  return compileGlobWith(() => picomatch, text, isLiteral);
}
