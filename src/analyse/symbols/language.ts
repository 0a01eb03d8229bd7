import type { Node } from 'web-tree-sitter';
import type { Argument, Parameter } from './facts.js';

/**
 * All that is particular to one language. docs/maintainers/symbol-queries.md lists the captures that `query` may use.
 * A rule that is absent is off.
 */
export type SymbolLanguage = Syntax & ExtractRules & LinkRules;

/** What the parser needs. */
export interface Syntax {
  /** A key of the table in scripts/grammars.js. */
  grammar: string;
  query: string;
  /** The text to parse, of the same length as the file's: for code that lies inside markup. */
  code?(text: string): string;
}

/** What both reading a file and linking it need. */
interface NameRules {
  /** What a name looks like, without flags. A captured node stands for the first such word in it. */
  word?: RegExp;
  /** Where a plain name may mean a member of the class around it. Absent: nowhere. */
  seesMembers?: 'in-methods' | 'in-class-body';
  /** Functions of one name are different things, told apart by their `@parameters`. */
  overloads?: OverloadRules;
}

/** How one file is read, without a look at any other. */
export interface ExtractRules extends NameRules {
  /** A part of a file cannot be parsed alone, so that is not tried after a syntax error. */
  isParsedWhole?: boolean;
  /** A local is visible only after its `@extent`, or else its name, and may hide an earlier one. */
  declaresInOrder?: boolean;
  /** A use of a local also leads to the assignment that it takes its value from. Indents must show the blocks. */
  listsAssignments?: boolean;
  /** A name that is called and a name that is not may mean different things, as in Java. */
  separatesCalls?: boolean;
  /** With `separatesCalls`, the kinds of local that can hold a function all the same. */
  callsLocals?: readonly ('parameter' | 'variable')[];
  /** Arguments can be passed by name, so other files refer to parameters. */
  hasKeywordArguments?: boolean;
  /** A function or an object literal has the type that is expected of it, as where it is `@passed.to` another. */
  expectsTypes?: boolean;
  /** Whether a top-level function of this name is a class, with a `this` of its own. */
  isClassFunction?(name: string): boolean;
  /** Other files see only what `@export` marks, and not all that the file defines. */
  marksExports?: boolean;
  /** Whoever imports a file also gets what that file imports, as in Python and C. */
  passesOnImports?: boolean;
  /** What an `@import.source` node says. Absent: its text, without quotes or angle brackets. */
  specifierOf?(node: Node): string;
}

/** How a name finds its definition in other files. */
export interface LinkRules extends NameRules, MemberRules, ModuleRules {
  /** A plain name may mean a member of any object in its file, as in a Vue template. That is a guess. */
  hasTemplate?: boolean;
  /** A plain name that no rule finds is from outside the snapshot, so no match by name is offered. */
  bindsEveryName?: boolean;
  /** The build or another file can bring a type into scope, as C#'s `global using` does, so its name is matched. */
  hasUnseenImports?: boolean;
}

/** How a member, or an argument that is passed by name, is found. */
interface MemberRules {
  /** The methods that get the `@keyword` arguments of a call to a class. Absent: the one named as it is. */
  constructorNames?: readonly string[];
  /** What the first of `constructorNames` assigns comes before the class's field of that name. */
  constructorHidesFields?: boolean;
  /** Assigning to a field that a base has does not define another. */
  basesOwnFields?: boolean;
  /** A `@keyword` is a member of the callee's first parameter. */
  props?: {
    /** Whether a generic type of this name is a callee whose first parameter has the type in its brackets. */
    isComponentType(name: string): boolean;
  };
  /** Classes of one name in one package are parts of one class, as in Ruby. */
  reopensClasses?: boolean;
  /** A type with no body of its own can still be given methods. */
  extendsAliases?: boolean;
  /** The field that a method stands for if the compiler made it, as Lombok and Kotlin make getters. A guess. */
  fieldBehind?(methodName: string): string | undefined;
}

/** How files, modules and packages see each other. */
interface ModuleRules {
  /** Names are looked up only among the files of one family, such as Java with Kotlin. */
  family: string;
  /** The definitions that a file keeps from its package, though their syntax does not say so. */
  isPrivate?(path: string, kind: string): boolean;
  /** Code in the package `a.b` also sees the names of `a` and of the root, as in C# and C++. */
  seesOuterPackages?: boolean;
  /** The name that stands for the whole module, where the module has none of that name. */
  defaultExport?: string;
  /** The name, without its extension, of the file that stands for its folder. */
  folderModule?: string;
  /**
   * The package whose files share their top-level names, with `.` between its parts. `''` is the root,
   * for languages whose names are global. Undefined: the file keeps its names to itself.
   */
  packageOf?(file: PackagedFile): string | undefined;
  /** Undefined for what lies outside the snapshot. */
  resolveImport?(specifier: string, fromPath: string, project: ProjectFiles): ImportTarget | undefined;
  /** The name that an import binds, where only the module can tell. Its pattern sets the alias `import`. */
  importedName?(specifier: string, fromPath: string, project: ProjectFiles): string | undefined;
  /** A module that is a member of another without being declared there, as in a Python package. */
  submoduleOf?(modulePath: string, name: string, project: ProjectFiles): ImportTarget | undefined;
  /** Whether `submoduleOf` can find any in this file. */
  hasSubmodules?(modulePath: string): boolean;
  /** A module that code can name without importing it, as a crate in Rust. */
  rootModule?(name: string, fromPath: string, project: ProjectFiles): ImportTarget | undefined;
}

/** How the overload for a call is picked. Types are compared by their names. */
export interface OverloadRules {
  /** Takes a `@parameters` node. */
  parametersOf(list: Node): Parameter[];
  /** Takes a `@call` node. */
  argumentsOf(call: Node): WrittenArgument[];
  /** The type that a literal, a cast or a `new` shows. */
  typeOfValue(node: Node): string | undefined;
  /** What the `@type` or `@returns` of a definition says of it. Undefined for `var` and its like. */
  declaredType(type: Node, name: Node): string | undefined;
  /** For each built-in type that has no subtypes, the types that it can be passed as, the preferred first. */
  conversions: Readonly<Record<string, readonly string[]>>;
  /** The type that every value can be passed as. */
  topType?: string;
  /** Code can declare conversions, so a type may fit where `conversions` does not say so. */
  hasOwnConversions?: boolean;
  /** A class's functions hide those of that name in its bases. */
  hidesInherited?: boolean;
  /** An argument has its parameter's label, or none if that has none. */
  needsLabels?: boolean;
}

export interface WrittenArgument {
  /** Absent if it is a keyword. */
  node: Node | undefined;
  label?: string;
  form?: Argument['form'];
}

export interface PackagedFile {
  path: string;
  /** The text of its `@package`, with `.` between the parts. */
  declared?: string;
  /** It has an import or an export. */
  isModule: boolean;
}

/** Where an import starts. With neither `path` nor `package`, the first of `members` is a plain name. */
export interface ImportTarget {
  /** A file, or a folder. The import line links to it, unless `members` lead on to another file. */
  path?: string;
  /** With this, names are looked up in the package, and `path` is only for the link. */
  package?: string;
  /** Names to follow from there, each a member of the one before. */
  members?: string[];
}

/** The files of one stage. Each question is noted, so that a later stage links again only what it affects. */
export interface ProjectFiles {
  /** The name of the folder or repository that the paths are relative to. */
  readonly rootName: string;
  has(path: string): boolean;
  /** Undefined for a file that is missing or binary. */
  text(path: string): string | undefined;
  /** Whether any file lies in or below a folder. */
  hasFolder(folder: string): boolean;
  /** The sorted paths of the files with this base name, such as `go.mod`. */
  named(baseName: string): readonly string[];
  /** What the files of a package call it in their `@package`. */
  declaredNames(family: string, packageName: string): string[];
  /** Keeps a result until a file that `compute` asked about changes. All languages share the keys. */
  cached<T>(key: string, compute: () => T): T;
}

/** Every character past ASCII counts as a letter, since a regex with Unicode classes is much slower. */
export const PLAIN_WORD = /[A-Za-z_\u00aa-\uffff][\w\u00aa-\uffff]*/;
