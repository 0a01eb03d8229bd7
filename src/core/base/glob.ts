import type Picomatch from 'picomatch';
import { compileGlobWith, type Glob } from '../../analyse/base/glob.js';
import { lazyRequire } from './lazy-require.js';

export { hasGlobSyntax, type Glob } from '../../analyse/base/glob.js';

const picomatch = lazyRequire<typeof Picomatch>('picomatch');

export function compileGlob(text: string, isLiteral = false): Glob {
  return compileGlobWith(picomatch, text, isLiteral);
}
