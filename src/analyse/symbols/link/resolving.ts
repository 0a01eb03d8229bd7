import type { Expression, Scope } from '../facts.js';
import type { ImportTarget } from '../language.js';
import type { Found, Thing } from './found.js';
import type { CodeFile } from './code-file.js';
import type { StageIndex } from './stage-index.js';

/** What the rules for plain names and for members may ask of the resolver, which calls them in turn. */
export interface Resolving {
  readonly index: StageIndex;
  /** The file that is being linked. */
  readonly home: CodeFile;
  /** Notes that the result depends on what a name means in a file. */
  ask(name: string, path: string): void;
  resolve(file: CodeFile, expression: Expression): Found;
  /** As `resolve`, with each definition replaced by its value. */
  valueOf(file: CodeFile, expression: Expression | undefined): Found;
  values(found: Found): Found;
  /** Takes one more step of a search, unless that is as deep as the stack allows. */
  deeper(step: () => Found): Found;
  /** What `this` is in a scope. */
  self(file: CodeFile, scope: Scope): Found;
  basesOf(thing: Thing): Found;
  open(target: ImportTarget | undefined, file: CodeFile, scope: Scope): Found;
}
