import type { Definition } from '../facts.js';
import type { LinkRules } from '../language.js';
import type { UnpackedFacts } from '../pack/unpack-facts.js';

/** A file that has symbols. */
export interface CodeFile extends UnpackedFacts {
  path: string;
  language: LinkRules;
  packageName: string | undefined;
}

export interface PlacedDefinition {
  is: 'definition';
  file: CodeFile;
  definition: Definition;
}
