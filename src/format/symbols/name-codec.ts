import { codeChoice, codeNumber, EVEN, NUMBER_CONTEXTS, type BitCoder } from './bit-coder.js';
import { CLASSES, classOf, CONTEXTS, DOT_CLASS } from './contexts.js';
import type { DefinitionSite, Meaning, StoredName, Target } from './stored.js';
import { SYMBOL_KINDS, type SymbolKind } from './types.js';

/**
 * What is a comment or a string in many languages. A wrong guess costs a few bits and nothing else.
 * Each is bounded, because one that holds names is searched again from its second character.
 */
const ASIDE = String.raw`/\*[^]{0,4000}?\*/|(?://|#).{0,200}|"""[^]{0,4000}?"""|".{0,200}?"|'.{0,200}?'`;

/** What the codec has learnt of one word in one file. */
interface Word {
  /** Whether it was a name, the last time: 0 for unseen, 1 for no, 2 for yes, 3 for yes twice running. */
  history: number;
  /** What it has meant, the latest last. */
  meanings: Meaning[];
  /** What it meant the last time that it came after a dot, and the last time that it did not. */
  afterDot?: Meaning;
  plain?: Meaning;
  /** What each word has meant as a member of this one. */
  members?: Map<Word, Meaning>;
  /** The file of its latest member. */
  file: number;
  /** The latest definition that followed it, as a kind plus one. A keyword foretells the next. */
  announces: number;
  /** Where it was last declared, and the indent of that line. */
  declaredAt: number;
  indent: number;
  lastKind: number;
  ordinals?: number[];
}

/**
 * Codes which words of a text are names and what they mean. The text is known to both sides, so only
 * what cannot be foreseen from it takes room: about one bit for each name.
 */
export class NameCodec {
  readonly #words = new Map<string, Word>();
  #previous = this.#wordOf('');
  #lineEnd = -1;
  #lineStart = 0;
  #indent = 0;
  /** For each indent, where the latest line with at most that indent starts. */
  readonly #dedents = new Int32Array(32);
  #lastFile = 0;
  #highestFile = 0;
  #lastImport = 0;
  #container = '';
  #depth = 0;
  #depthIndent = 0;

  constructor(
    private readonly coder: BitCoder,
    private readonly text: string,
  ) {}

  codeNames(pattern: string, known?: readonly StoredName[]): StoredName[] {
    const { coder, text } = this;
    const names: StoredName[] = [];
    const count = codeNumber(coder, CONTEXTS.count, known?.length);
    const scan = new RegExp(`(${pattern})|${ASIDE}`, 'g');
    let asideEnd = 0;
    for (let found; names.length < count && (found = scan.exec(text));) {
      const { 1: name, index: start } = found;
      const end = scan.lastIndex;
      const next = known?.[names.length];
      if (!name) {
        const context = CONTEXTS.asideHasNames + (text.charCodeAt(start) % 8) * 2 + Number(start < asideEnd);
        if (!coder.bit(context, next && next.start < end)) continue;
        scan.lastIndex = start + 1;
        asideEnd = end;
        continue;
      }
      const word = this.#wordOf(name);
      const before = classOf(text, start - 1, -1);
      const around = before * CLASSES + classOf(text, end, 1);
      const context = CONTEXTS.isName + around * 12 + word.history * 3 + Math.min(2, this.#previous.history);
      // A writer's name that the scan does not find at its very start goes to the next word.
      if (coder.bit(context, next && next.start < end)) {
        names.push(this.#codeName(word, name, start, around, next));
        word.history = word.history < 2 ? 2 : 3;
      } else word.history = 1;
      this.#previous = word;
    }
    return names;
  }

  /** Imports tend to name the linked files in their order. */
  codeImportedFile(known?: number): number {
    const isNext = this.coder.bit(CONTEXTS.isNextFile + 15, known === this.#lastImport + 1);
    const file = isNext ? this.#lastImport + 1 : codeNumber(this.coder, CONTEXTS.file, known);
    this.#lastImport = file;
    return file;
  }

  #codeName(word: Word, name: string, start: number, around: number, known?: StoredName): StoredName {
    const { coder } = this;
    const previous = this.#previous;
    this.#moveTo(start);
    const isMember = around >= DOT_CLASS * CLASSES && around < (DOT_CLASS + 1) * CLASSES;
    const { meanings } = word;
    const asMember = isMember ? previous.members?.get(word) : undefined;
    const latest = asMember ?? (isMember ? word.afterDot : word.plain);
    const state = this.#stateOf(word, latest, asMember);
    const lead = previous.history > 1 ? Number(previous.announces > 0) : 2 + Number(previous.announces > 0);

    let definition: DefinitionSite | undefined;
    let self: Target | undefined;
    if (coder.bit(CONTEXTS.isDefinition + around * 48 + state * 4 + lead, known?.definition !== undefined)) {
      const hint = previous.history === 1 && around < CLASSES ? previous.announces : 0;
      const after = around % CLASSES;
      const row = hint || (word.lastKind ? 16 + word.lastKind + (after === 3 ? 16 : 0) : 48 + after);
      definition = this.#codeDefinition(row, known?.definition);
      const kind = SYMBOL_KINDS.indexOf(definition.kind);
      const ordinal = (word.ordinals ??= [])[kind] ?? 0;
      word.ordinals[kind] = ordinal + 1;
      word.lastKind = previous.announces = kind + 1;
      word.declaredAt = start;
      word.indent = this.#indent;
      self = { file: 0, name, kind: definition.kind, ordinal };
    } else previous.announces = 0;

    let meaning = known?.meaning;
    const place = meaning ? this.#placeOf(meaning, meanings) : -1;
    const selfContext = CONTEXTS.isSelf + state * 2 + Number(definition?.isShared);
    const declaresLocal =
      definition !== undefined && (!definition.isShared || definition.kind === 'parameter');
    const isOwn = meaning && self && place < 0 && (declaresLocal ? meaning.isLocal : isOnly(meaning, self));
    if (self && coder.bit(selfContext, isOwn)) {
      meaning ??= { targets: [self], isExact: true, isLocal: declaresLocal };
    } else if (
      latest &&
      coder.bit(CONTEXTS.isLatest + (self ? 0 : around) * 12 + state, meaning === latest)
    ) {
      meaning = latest;
    } else if (meanings.length > (latest ? 1 : 0) && coder.bit(CONTEXTS.isKnown + state, place >= 0)) {
      const context = CONTEXTS.rank + (Number(isMember) * 2 + Number(latest?.isLocal ?? 0)) * NUMBER_CONTEXTS;
      meaning = meanings.at(-1 - codeNumber(coder, context, meanings.length - 1 - place)) as Meaning;
    } else meaning = this.#codeMeaning(name, isMember, around % CLASSES, meaning);

    if (self && declaresLocal && meaning.isLocal && meaning.targets.length === 0) meaning.targets.push(self);
    if (meaning !== meanings.at(-1)) {
      const from = this.#placeOf(meaning, meanings);
      if (from >= 0) meanings.splice(from, 1);
      meanings.push(meaning);
      this.#seen.add(meaning);
    }
    if (isMember) word.afterDot = meaning;
    else word.plain = meaning;
    if (isMember && meaning !== asMember) (previous.members ??= new Map()).set(word, meaning);
    const file = meaning.targets[0]?.file;
    if (file) {
      this.#lastFile = file;
      (isMember ? previous : word).file = file;
    }
    return known ?? { start, name, meaning, definition };
  }

  readonly #seen = new Set<Meaning>();

  /** A word such as `T` has thousands of meanings, which a new one need not be compared with. */
  #placeOf(meaning: Meaning, meanings: Meaning[]): number {
    return this.#seen.has(meaning) ? meanings.lastIndexOf(meaning) : -1;
  }

  /** How likely a word is to mean what it meant last. For a local, indents hint whether its scope has ended. */
  #stateOf(word: Word, latest: Meaning | undefined, asMember: Meaning | undefined): number {
    if (!latest) return 0;
    if (asMember) return 1;
    if (!latest.isLocal) return latest.targets[0]?.file === 0 ? (word.lastKind === 6 ? 2 : 3) : 4;
    if (word.declaredAt >= this.#lineStart) return 5;
    const hasLeft = (indent: number): boolean => (this.#dedents[indent] ?? 0) > word.declaredAt;
    if (!hasLeft(word.indent)) return 6;
    if (!hasLeft(word.indent - 1)) return this.#indent > word.indent ? 7 : 8;
    return hasLeft(word.indent - 3) || word.indent < 3 ? 9 + Number(this.#indent > word.indent) : 11;
  }

  #moveTo(start: number): void {
    if (start < this.#lineEnd) return;
    const { text } = this;
    this.#lineStart = text.lastIndexOf('\n', start) + 1;
    const end = text.indexOf('\n', start);
    this.#lineEnd = end < 0 ? text.length : end;
    let indent = 0;
    while (indent < 31 && text.charCodeAt(this.#lineStart + indent) <= 32) indent++;
    this.#indent = indent;
    // A line that closes a bracket, such as `): Result {`, goes on with the one that opened it.
    if (!')>'.includes(text.charAt(this.#lineStart + indent))) this.#dedents.fill(start, indent);
  }

  #codeDefinition(row: number, known?: DefinitionSite): DefinitionSite {
    const { coder } = this;
    const kind = codeChoice(coder, CONTEXTS.kind + row * 16, 4, known && SYMBOL_KINDS.indexOf(known.kind));
    const isShared = coder.bit(CONTEXTS.isShared + kind, known?.isShared);
    const site: DefinitionSite = { kind: kindAt(kind), isShared };
    if (!isShared) return site;
    if (coder.bit(CONTEXTS.hasContainer + kind * 2 + Number(this.#container !== ''), !!known?.container)) {
      if (!coder.bit(CONTEXTS.isSameContainer, known?.container === this.#container))
        this.#container = this.#codeText(known?.container);
      site.container = this.#container;
    }
    const outline = known?.outline;
    if (!coder.bit(CONTEXTS.isInOutline + kind * 2 + Number(this.#indent > 0), !!outline)) return site;
    const number = (context: number, variant: number, value?: number): number =>
      codeNumber(coder, context + variant * NUMBER_CONTEXTS, value);
    const step = this.#indent === 0 ? 3 : 1 + Math.sign(this.#indent - this.#depthIndent);
    this.#depthIndent = this.#indent;
    this.#depth = number(CONTEXTS.depth, Math.min(this.#depth, 3) * 4 + step, outline?.depth);
    const ending = classOf(this.text, this.#lineEnd - 1, -1);
    site.outline = {
      linesBefore: number(CONTEXTS.linesBefore, 0, outline?.linesBefore),
      linesAfter: number(CONTEXTS.linesAfter, kind * CLASSES + ending, outline?.linesAfter),
      depth: this.#depth,
    };
    return site;
  }

  #codeMeaning(name: string, isMember: boolean, after: number, known?: Meaning): Meaning {
    const { coder } = this;
    const place = Number(isMember) * 2 + Number(isMember && this.#previous.file > 0);
    if (coder.bit(CONTEXTS.isLocal + place, known?.isLocal))
      return known ?? { targets: [], isExact: true, isLocal: true };
    const isExact = coder.bit(CONTEXTS.isExact + place, known?.isExact);
    const situation = place * 2 + Number(isExact);
    const count = codeNumber(
      coder,
      CONTEXTS.targetCount + situation * NUMBER_CONTEXTS,
      known?.targets.length,
    );
    const targets: Target[] = [];
    const shape = (name < 'a' ? 16 : 0) + (isExact ? after : 12);
    while (targets.length < count) {
      const [target, last] = [known?.targets[targets.length], targets.at(-1)];
      const variant = last ? 8 + Number(isExact) : situation;
      const likely = last?.file ?? ((isMember && this.#previous.file) || this.#lastFile);
      const file = this.#codeFile(variant, likely, target?.file);
      const row = last ? 32 + SYMBOL_KINDS.indexOf(last.kind) + (isExact ? 16 : 0) : shape;
      const kind = codeChoice(
        coder,
        CONTEXTS.targetKind + row * 16,
        4,
        target && SYMBOL_KINDS.indexOf(target.kind),
      );
      const likelyName = last?.name ?? name;
      const isSameName = coder.bit(
        CONTEXTS.isSameName + kind * 2 + Number(isMember),
        target?.name === likelyName,
      );
      targets.push({
        file,
        name: isSameName ? likelyName : this.#codeText(target?.name),
        kind: kindAt(kind),
        ordinal: codeNumber(coder, CONTEXTS.ordinal + kind * NUMBER_CONTEXTS, target?.ordinal),
      });
    }
    return known ?? { targets, isExact };
  }

  /** The links are in the order of their first use. */
  #codeFile(variant: number, likely: number, known?: number): number {
    const { coder } = this;
    if (coder.bit(CONTEXTS.isLikelyFile + variant, known === likely)) return likely;
    if (likely > 0 && coder.bit(CONTEXTS.isOwnFile + variant, known === 0)) return 0;
    if (coder.bit(CONTEXTS.isNextFile + variant, known === this.#highestFile + 1)) return ++this.#highestFile;
    let file = 0;
    for (let bit = 1; bit < this.#highestFile; bit *= 2)
      if (coder.bit(EVEN, (((known ?? 0) - 1) & bit) > 0)) file |= bit;
    return file + 1;
  }

  #codeText(known = ''): string {
    for (let text = ''; ;) {
      const unit = known.charCodeAt(text.length) || 0;
      let code = codeChoice(this.coder, CONTEXTS.character, 7, Math.min(unit, 127));
      if (code === 0) return text;
      if (code === 127) code = codeNumber(this.coder, CONTEXTS.count, unit);
      text += String.fromCharCode(code);
    }
  }

  #wordOf(name: string): Word {
    let word = this.#words.get(name);
    if (!word) {
      word = {
        history: 0,
        meanings: [],
        afterDot: undefined,
        plain: undefined,
        members: undefined,
        file: 0,
        announces: 0,
        declaredAt: 0,
        indent: 0,
        lastKind: 0,
        ordinals: undefined,
      };
      this.#words.set(name, word);
    }
    return word;
  }
}

function kindAt(position: number): SymbolKind {
  return SYMBOL_KINDS[position] ?? 'variable';
}

function isOnly({ targets, isExact, isLocal }: Meaning, self: Target): boolean {
  const [target] = targets;
  if (isLocal || !isExact || targets.length !== 1 || target?.file !== 0) return false;
  return target.name === self.name && target.kind === self.kind && target.ordinal === self.ordinal;
}
