import { codeChoice, codeNumber, EVEN, NUMBER_CONTEXTS, type BitCoder } from './bit-coder.js';
import {
  CHARACTER_BITS,
  CLASSES,
  classOf,
  COLON_CLASS,
  CONTEXTS,
  DOT_CLASS,
  HISTORIES,
  KIND_BITS,
  KINDS,
  LEADS,
  LETTER_CLASS,
  STATES,
} from './contexts.js';
import type { DefinitionSite, Meaning, StoredName, Target } from './stored.js';
import { SYMBOL_KINDS, type SymbolKind } from './types.js';

/**
 * What is a comment or a string in many languages. A wrong guess costs a few bits and nothing else.
 * Each is bounded, because one that holds names is searched again from its second character.
 */
const ASIDE = String.raw`/\*[^]{0,4000}?\*/|(?://|#).{0,200}|"""[^]{0,4000}?"""|".{0,200}?"|'.{0,200}?'`;

// The numbers here pick contexts, so they are part of the stored format and can never change.

/** Whether a word was a name, the last time that it came up. */
const UNSEEN = 0;
const NO_NAME = 1;
const NAME = 2;
const NAME_TWICE = 3;

/** What a word meant last. For a local, indents hint whether its scope has ended. */
const STATE = {
  none: 0,
  sameMember: 1,
  ownField: 2,
  inOwnFile: 3,
  elsewhere: 4,
  localOnThisLine: 5,
  localInItsBlock: 6,
  localDeeper: 7,
  localBeside: 8,
  localLeft: 9,
  localLeftButDeeper: 10,
  localJustLeft: 11,
};

/** Where each group of rows starts in the contexts of a definition's kind, and of a target's. */
const KIND_ROWS = { afterKeyword: 0, asBefore: 16, asBeforeWithColon: 32, newWord: 48 };
const TARGET_ROWS = { guess: 12, capital: 16, afterGuess: 32, afterExact: 48 };
/** The variants of a target's file: 0 to 7 for the first target, and then these two. */
const LATER_TARGET = 8;
const FIELD = SYMBOL_KINDS.indexOf('field') + 1;
const MAX_INDENT = 31;
/** In a text, the code that is followed by a whole UTF-16 unit. */
const ESCAPE = (1 << CHARACTER_BITS) - 1;

/** What the codec has learnt of one word in one file. */
interface Word {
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
  /** The kind of its latest definition, plus one. */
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
  readonly #dedents = new Int32Array(MAX_INDENT + 1);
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
      const history = word.history * (NAME + 1) + Math.min(NAME, this.#previous.history);
      const context = CONTEXTS.isName + around * HISTORIES + history;
      // A writer's name that the scan does not find at its very start goes to the next word.
      if (coder.bit(context, next && next.start < end)) {
        names.push(this.#codeName(word, name, start, around, next));
        word.history = word.history < NAME ? NAME : NAME_TWICE;
      } else word.history = NO_NAME;
      this.#previous = word;
    }
    return names;
  }

  /** Imports tend to name the linked files in their order. */
  codeImportedFile(known?: number): number {
    const isNext = this.coder.bit(CONTEXTS.isNextImport, known === this.#lastImport + 1);
    const file = isNext ? this.#lastImport + 1 : codeNumber(this.coder, CONTEXTS.file, known);
    this.#lastImport = file;
    return file;
  }

  #codeName(word: Word, name: string, start: number, around: number, known?: StoredName): StoredName {
    const { coder } = this;
    const previous = this.#previous;
    this.#moveTo(start);
    const before = Math.floor(around / CLASSES);
    const after = around % CLASSES;
    const isMember = before === DOT_CLASS;
    const { meanings } = word;
    const asMember = isMember ? previous.members?.get(word) : undefined;
    const latest = asMember ?? (isMember ? word.afterDot : word.plain);
    const state = this.#stateOf(word, latest, asMember);
    const lead = Number(previous.history < NAME) * 2 + Number(previous.announces > 0);

    let definition: DefinitionSite | undefined;
    let self: Target | undefined;
    if (
      coder.bit(
        CONTEXTS.isDefinition + (around * STATES + state) * LEADS + lead,
        known?.definition !== undefined,
      )
    ) {
      const announced = previous.history === NO_NAME && before === LETTER_CLASS ? previous.announces : 0;
      definition = this.#codeDefinition(kindRow(announced, word.lastKind, after), known?.definition);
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
      coder.bit(CONTEXTS.isLatest + (self ? 0 : around) * STATES + state, meaning === latest)
    ) {
      meaning = latest;
    } else if (meanings.length > (latest ? 1 : 0) && coder.bit(CONTEXTS.isKnown + state, place >= 0)) {
      const context = CONTEXTS.rank + (Number(isMember) * 2 + Number(latest?.isLocal ?? 0)) * NUMBER_CONTEXTS;
      meaning = meanings.at(-1 - codeNumber(coder, context, meanings.length - 1 - place));
      if (!meaning) throw new RangeError('the symbol data is damaged');
    } else meaning = this.#codeMeaning(name, isMember, after, meaning);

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

  /** Says how likely a word is to mean what it meant last. */
  #stateOf(word: Word, latest: Meaning | undefined, asMember: Meaning | undefined): number {
    if (!latest) return STATE.none;
    if (asMember) return STATE.sameMember;
    if (!latest.isLocal && latest.targets[0]?.file !== 0) return STATE.elsewhere;
    if (!latest.isLocal) return word.lastKind === FIELD ? STATE.ownField : STATE.inOwnFile;
    if (word.declaredAt >= this.#lineStart) return STATE.localOnThisLine;
    const hasLeft = (indent: number): boolean => (this.#dedents[indent] ?? 0) > word.declaredAt;
    if (!hasLeft(word.indent)) return STATE.localInItsBlock;
    const isDeeper = this.#indent > word.indent;
    if (!hasLeft(word.indent - 1)) return isDeeper ? STATE.localDeeper : STATE.localBeside;
    if (word.indent >= 3 && !hasLeft(word.indent - 3)) return STATE.localJustLeft;
    return isDeeper ? STATE.localLeftButDeeper : STATE.localLeft;
  }

  #moveTo(start: number): void {
    if (start < this.#lineEnd) return;
    const { text } = this;
    this.#lineStart = text.lastIndexOf('\n', start) + 1;
    const end = text.indexOf('\n', start);
    this.#lineEnd = end < 0 ? text.length : end;
    let indent = 0;
    while (indent < MAX_INDENT && text.charCodeAt(this.#lineStart + indent) <= 32) indent++;
    this.#indent = indent;
    // A line that closes a bracket, such as `): Result {`, goes on with the one that opened it.
    if (!')>'.includes(text.charAt(this.#lineStart + indent))) this.#dedents.fill(start, indent);
  }

  #codeDefinition(row: number, known?: DefinitionSite): DefinitionSite {
    const { coder } = this;
    const kind = this.#codeKind(CONTEXTS.kind, row, known?.kind);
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
    const shape = (name < 'a' ? TARGET_ROWS.capital : 0) + (isExact ? after : TARGET_ROWS.guess);
    const afterTarget = isExact ? TARGET_ROWS.afterExact : TARGET_ROWS.afterGuess;
    while (targets.length < count) {
      const [target, last] = [known?.targets[targets.length], targets.at(-1)];
      const variant = last ? LATER_TARGET + Number(isExact) : situation;
      const likely = last?.file ?? ((isMember && this.#previous.file) || this.#lastFile);
      const file = this.#codeFile(variant, likely, target?.file);
      const row = last ? afterTarget + SYMBOL_KINDS.indexOf(last.kind) : shape;
      const kind = this.#codeKind(CONTEXTS.targetKind, row, target?.kind);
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

  #codeKind(contexts: number, row: number, known?: SymbolKind): number {
    return codeChoice(this.coder, contexts + row * KINDS, KIND_BITS, known && SYMBOL_KINDS.indexOf(known));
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
      let code = codeChoice(this.coder, CONTEXTS.character, CHARACTER_BITS, Math.min(unit, ESCAPE));
      if (code === 0) return text;
      if (code === ESCAPE) code = codeNumber(this.coder, CONTEXTS.count, unit);
      text += String.fromCharCode(code);
    }
  }

  #wordOf(name: string): Word {
    let word = this.#words.get(name);
    if (!word) {
      word = {
        history: UNSEEN,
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

/** A definition's kind is foretold by the keyword before it, or else by the word's last definition. */
function kindRow(announced: number, lastKind: number, after: number): number {
  if (announced) return KIND_ROWS.afterKeyword + announced;
  if (!lastKind) return KIND_ROWS.newWord + after;
  return (after === COLON_CLASS ? KIND_ROWS.asBeforeWithColon : KIND_ROWS.asBefore) + lastKind;
}

function kindAt(position: number): SymbolKind {
  return SYMBOL_KINDS[position] ?? 'variable';
}

function isOnly({ targets, isExact, isLocal }: Meaning, self: Target): boolean {
  const [target] = targets;
  if (isLocal || !isExact || targets.length !== 1 || target?.file !== 0) return false;
  return target.name === self.name && target.kind === self.kind && target.ordinal === self.ordinal;
}
