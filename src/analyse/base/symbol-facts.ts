import type { Span } from '../../format/snapshot/payload.js';
import type { DefinitionSite } from '../../format/symbols/stored.js';
import type { SymbolKind } from '../../format/symbols/types.js';

/**
 * The facts and the uses of one file, as they pass between threads and wait for the linker. As objects they
 * take about ten times the memory, and far longer to send.
 */
export interface PackedFacts {
  facts: Uint8Array;
  uses: Uint8Array;
  /** Each name or other text that they hold, once, with nothing between them. */
  texts: string;
  textEnds: Int32Array;
}

/** What one file defines, before any other file is consulted. The linking of any file may look at it. */
export interface FileFacts {
  /** Every definition but those of locals, in the order of the text. */
  definitions: Definition[];
  top: Scope;
  /** What importing the file gives. */
  exports: Map<string, Definition[]>;
  exportedWildcards: Expression[];
  /** What the module itself is, as after `module.exports = …`. */
  wholeExports: Expression[];
  declaredPackage?: string;
  isModule: boolean;
}

/** The names that are written in one file. Only the linking of that file needs them. */
export interface FileUses {
  names: NameColumns;
  /** What the names that are not locals say, each once. */
  references: Expression[];
  /** For each name that defines something other than a local, by its place in `names`. */
  definitionSites: Map<number, DefinitionSite>;
  imports: ImportSite[];
}

/** A row for each name, in order. */
export interface NameColumns {
  starts: Int32Array;
  /** A place in `references`, or for a local a negative number that all its uses share. */
  meanings: Int32Array;
  /** Where a local is declared, its place in `SYMBOL_KINDS` plus one. Otherwise 0. */
  localKinds: Uint8Array;
}

export type ScopeKind = 'file' | 'block' | 'function' | 'class' | 'object' | 'module' | 'package';

export interface Scope {
  kind: ScopeKind;
  parent?: Scope;
  /** The definition whose body this is. */
  definition?: Definition;
  members?: Map<string, Definition[]>;
  wildcards?: Expression[];
  /** For an object literal, the type that it is expected to have. */
  bases?: Expression[];
  /** The type that it adds members to, or for a function the type that it is a method of. */
  owner?: Expression;
  returns?: Expression;
  /** What a function's parameters are, in a language that `expectsTypes`. */
  parameters?: Expression[];
  /** For a file or a package scope: its package, within that of the file. */
  packageName?: string;
}

export interface Definition {
  name: string;
  /** `import` has no place of its own, and stands for its value. */
  kind: SymbolKind | 'import';
  /** How many definitions of this name and kind come before it in the file. It survives most edits. */
  ordinal: number;
  /** The line of its name. It is 0 for an import. */
  line: number;
  scope: Scope;
  value?: Expression;
  /** The type that it is a member of, when that is not its scope. */
  owner?: Expression;
  /** For a function in a language with overloads. */
  signature?: Parameter[];
  /** In such a language, the declared type of a variable or of a function's result. */
  typeName?: string;
  isDeclaration?: boolean;
  isPrivate?: boolean;
  /** It stands for its value, if that is a definition. */
  isShorthand?: boolean;
  /** An assignment, which defines a member only if nothing else does. */
  isAssignment?: boolean;
}

/** `typeName` is as it is written, without qualifiers, and with `_` for whatever is generic or not known. */
export interface Parameter {
  typeName: string;
  /** What an argument that is passed by name calls it. */
  label?: string;
  takes: 'one' | 'optional' | 'many';
}

export interface Argument {
  /** Absent where only the definition of `value` can tell. */
  typeName?: string;
  label?: string;
  /** `spread` stands for any number, `trailing` follows the brackets, and a test may narrow a `variable`. */
  form: 'plain' | 'spread' | 'trailing' | 'variable';
  value?: Expression;
}

/** Which kinds of definition a name can mean where it stands. */
export type Space = 'any' | 'type' | 'value' | 'called' | 'not-called';

export interface NameUse {
  name: string;
  space: Space;
  isCalled?: boolean;
  /** Those of its call, in a language with overloads. */
  arguments?: Argument[];
}

export type Expression =
  | ({ is: 'name'; scope: Scope } & NameUse)
  /** Where several literals of the file have the name as a key, `keyAbove` is the last before this use. */
  | ({ is: 'member'; of: Expression; keyAbove: Definition | undefined } & NameUse)
  | { is: 'keyword'; name: string; of: Expression }
  | { is: 'definition'; definition: Definition }
  | { is: 'import'; specifier: string; scope: Scope }
  | { is: 'scope' | 'this' | 'super'; scope: Scope }
  /** `same-items` is `of` again if that is a collection, as a filtered or sorted copy is. */
  | { is: 'call' | 'item' | 'item-or-same' | 'same-items'; of: Expression }
  /** What is passed to a parameter of `of`. `name` is what the function that gets it calls it. */
  | { is: 'parameter'; of: Expression; position: number; name?: string }
  | { is: 'holder'; of?: Expression; item: Expression }
  | { is: 'union'; parts: Expression[] }
  | { is: 'outside' }
  /** `name` is that of the local, which may hint at its type. */
  | { is: 'unknown'; name?: string };

export interface ImportSite {
  span: Span;
  source: Expression & { is: 'import' };
  /** The first name that it takes from the source. */
  named?: Expression;
}
