import type { OpenFile } from '../../../format/snapshot/snapshot-reader.js';
import { folderOf } from '../../../format/base/tree-path.js';
import type {
  Definition,
  OutlineDefinition,
  Resolution,
  StageSymbols,
} from '../../../format/symbols/types.js';
import { Lines } from '../../../format/text/lines.js';

export interface Implementation extends Definition {
  /** Go's types do not say what they implement, so only the names of their methods are known to fit. */
  isGuess?: boolean;
}

interface Subtype {
  type: Definition;
  /** The methods that it defines itself. */
  methods: Definition[];
}

const TYPE_KINDS = ['class', 'interface', 'enum', 'type'];
const HAS_OVERLOADS = /\.(?:java|kt|cs|swift)$/;
/** No list of base types is longer, in characters. */
const LONGEST_HEADER = 600;

/** Finds what extends a type or overrides a method. Only a use that is exact, in a list of base types, counts. */
export class Implementations {
  constructor(
    private readonly symbols: StageSymbols,
    private readonly open: (path: string) => Promise<OpenFile | undefined>,
    private readonly signal: AbortSignal,
  ) {}

  async of({ definitions: [definition], isExact }: Resolution): Promise<Implementation[]> {
    if (!definition || !isExact || !(TYPE_KINDS.includes(definition.kind) || definition.container)) return [];
    const isMethod = definition.kind === 'method' || definition.kind === 'function';
    const outline = await this.#outlineOf(definition.path);
    const owner = isMethod
      ? outline
          .filter((each) => each.name === definition.container && each.lines[0] <= definition.line)
          .at(-1)
      : definition;
    // A constructor is not overridden.
    if (
      !owner ||
      !TYPE_KINDS.includes(owner.kind) ||
      (isMethod && /^(?:constructor|__init__|__construct|initialize|init)$/.test(definition.name))
    )
      return [];
    const isGo = owner.path.endsWith('.go');
    const subtypes = await (isGo ? this.#withSameMethods(owner) : this.#subtypesOf(owner));
    const found: Definition[] = [];
    for (const { type, methods } of subtypes) {
      if (!isMethod) found.push(type);
      else for (const method of methods) if (await this.#overrides(method, definition)) found.push(method);
    }
    return found.map((each) => ({
      ...each,
      container: isMethod ? each.container : each.name,
      isGuess: isGo,
    }));
  }

  /** Where there are overloads, the parameters must have the same types. One of a letter or two may be any. */
  async #overrides(method: Definition, base: Definition): Promise<boolean> {
    if (method.name !== base.name || !HAS_OVERLOADS.test(base.path)) return method.name === base.name;
    const [own, wanted] = [await this.#parameterTypes(method), await this.#parameterTypes(base)];
    return (
      own.length === wanted.length &&
      wanted.every((type, at) => type === own[at] || /^[A-Z]\w?$|^T[A-Z]/.test(type))
    );
  }

  async #parameterTypes({ path, name, line }: Definition): Promise<string[]> {
    const { text = '' } = (await this.open(path)) ?? {};
    const start = text.indexOf(name, new Lines(text).startOf(line));
    const list = withoutBrackets(/\((.*?)\)/s.exec(text.slice(start, start + LONGEST_HEADER))?.[1] ?? '');
    return (list.match(/[^,]+/g) ?? []).map((each) => {
      const words = each.replace(/=.*|@\w+|\b(?:final|const)\b/gs, '').match(/\w+/g) ?? [];
      // The type follows the name in Kotlin and Swift.
      return words.at(/(?<!:):(?!:)/.test(each) ? -1 : -2) ?? words[0] ?? '';
    });
  }

  /** Also those further down. */
  async #subtypesOf(root: Definition): Promise<Subtype[]> {
    const found = new Map<string, Subtype>();
    const pending = [root];
    for (let base = pending.shift(); base && !this.signal.aborted; base = pending.shift()) {
      for await (const { file, uses } of (await this.#resolve(base))?.references() ?? []) {
        const lines = new Lines(file.text);
        const outline = await this.#outlineOf(file.entry.path);
        for (const { span } of uses.filter(({ isExact, isDefinition }) => isExact && !isDefinition)) {
          const subtype = subtypeAt(span, file, lines, outline);
          const key = `${subtype?.type.path}:${subtype?.type.line}`;
          if (!subtype || found.has(key)) continue;
          found.set(key, subtype);
          if (outline.includes(subtype.type as OutlineDefinition)) pending.push(subtype.type);
        }
      }
    }
    return [...found.values()];
  }

  async #withSameMethods(contract: Definition): Promise<Subtype[]> {
    const all = (await this.symbols.all()).filter(({ path }) => path.endsWith('.go'));
    const methodsOf = ({ name, path }: Definition): Definition[] =>
      all.filter(
        (each) => each.container === name && each.kind === 'method' && folderOf(each.path) === folderOf(path),
      );
    const wanted = contract.kind === 'interface' ? methodsOf(contract) : [];
    const types = wanted.length > 0 ? all.filter(({ kind }) => kind === 'class' || kind === 'type') : [];
    return types
      .map((type) => ({ type, methods: methodsOf(type) }))
      .filter(({ methods }) => wanted.every(({ name }) => methods.some((method) => method.name === name)));
  }

  async #outlineOf(path: string): Promise<OutlineDefinition[]> {
    const file = await this.open(path);
    return (file && (await this.symbols.ofFile(file))?.outline) ?? [];
  }

  async #resolve({ path, name, line }: Definition): Promise<Resolution | undefined> {
    const file = await this.open(path);
    const symbols = file && (await this.symbols.ofFile(file));
    const lines = new Lines(file?.text ?? '');
    const span = symbols
      ?.namesIn([lines.startOf(line), lines.endOf(line)])
      .find((each) => lines.text.slice(...each) === name);
    return span && symbols?.resolve(span);
  }
}

/** The type that names a base type at this span, if that is what stands there. */
function subtypeAt(
  [start, end]: [number, number],
  { text, entry }: OpenFile,
  lines: Lines,
  outline: OutlineDefinition[],
): Subtype | undefined {
  const line = lines.numberAt(start);
  const methodsOf = (name: string, [first, last]: [number, number]): Definition[] =>
    outline.filter((each) => each.container === name && first <= each.line && each.line <= last);
  if (entry.language === 'rust' && /^\s*(?:unsafe )?impl\b/.test(lines.textOf(line))) {
    const name = /^\s*for\s+&?(?:mut |dyn )?(?:\w+::)*(\w+)/.exec(
      withoutBrackets(text.slice(end, end + LONGEST_HEADER)),
    )?.[1];
    const indent = /^\s*/.exec(lines.textOf(line))?.[0];
    const close = /\}\s*$/.test(lines.textOf(line))
      ? start
      : text.indexOf(`\n${indent}}`, end) + 1 || text.length;
    return name
      ? {
          type: { path: entry.path, name, kind: 'class', line },
          methods: methodsOf(name, [line, lines.numberAt(close)]),
        }
      : undefined;
  }
  const type = outline
    .filter((each) => TYPE_KINDS.includes(each.kind) && each.line <= line && line <= each.lines[1])
    .at(-1);
  const nameAt = type ? text.indexOf(type.name, lines.startOf(type.line)) : Infinity;
  if (
    !type ||
    nameAt >= start ||
    start - nameAt > LONGEST_HEADER ||
    /^\s*(?:\.|::)/.test(text.slice(end, end + 9))
  )
    return undefined;
  const header = withoutBrackets(text.slice(nameAt + type.name.length, start).replace(/(?:\/\/|#).*/g, ''));
  const bases: Record<string, RegExp> = { python: /^\s*\((?:[^()[:=]*,)?[\s\w.]*$/, ruby: /^ *< *[\w:]*$/ };
  const isBase =
    !/\bwhere\b/.test(header) &&
    (
      bases[entry.language ?? ''] ??
      /^[^{;=(<[]*?(?:\b(?:extends|implements|with)\b|:)(?:(?!\b(?:permits|by|fun|val|var)\b)[^{;=(<[])*$/
    ).test(header);
  return isBase ? { type, methods: methodsOf(type.name, type.lines) } : undefined;
}

/** Drops type arguments and a constructor's parameters. A bracket that is still open stays. */
function withoutBrackets(code: string): string {
  const bare = code.replace(/\([^()]*\)|<[^<>]*>|\[[^[\]]*\]/g, '');
  return bare === code ? bare : withoutBrackets(bare);
}
