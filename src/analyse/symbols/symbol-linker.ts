import { baseName } from '../../format/base/tree-path.js';
import { PLAIN_WORD } from './language.js';
import { fingerprints } from './link/fingerprints.js';
import { hashText } from './link/hash-text.js';
import { linkFile } from './link/link-file.js';
import type { CodeFile } from './link/code-file.js';
import { QUESTIONS, StageIndex, type StageFile } from './link/stage-index.js';
import { recordFile, type FileRecording } from './store/record-file.js';

interface Linked {
  /** The sorted hashes of its questions, which would take more memory than its facts. Undefined once stale. */
  asked: Float64Array | undefined;
  digest: number;
  recording: FileRecording;
}

/**
 * Links the files of a stage to each other. Moving on to another stage, or to the next build of `--watch`,
 * links again only the files that changed and those that asked about something that changed.
 */
export class SymbolLinker {
  readonly index: StageIndex;
  readonly #linked = new Map<string, Linked>();
  readonly #fingerprints = new WeakMap<CodeFile, Map<string, string>>();
  #isLastMove = false;

  constructor(rootName: string) {
    this.index = new StageIndex(rootName);
  }

  /**
   * Replaces the files of the stage. `files` has each path once.
   *
   * @param isLastMove No other may follow, so nothing is kept for one.
   */
  moveTo(files: readonly StageFile[], isLastMove: boolean): void {
    const { index } = this;
    this.#isLastMove = isLastMove;
    const paths = new Set(files.map(({ path }) => path));
    index.changed.clear();
    for (const path of [...index.files.keys()]) if (!paths.has(path)) this.#replace(path, undefined);
    for (const file of files)
      if (index.files.get(file.path)?.key !== file.key) this.#replace(file.path, file);
    index.dropStaleResults();
    const changed = this.#hasLinked ? hashesOf(index.changed) : new Float64Array();
    for (const linked of this.#linked.values())
      if (linked.asked && overlaps(linked.asked, changed)) linked.asked = undefined;
  }

  isLinked(path: string): boolean {
    return this.#linked.get(path)?.asked !== undefined;
  }

  /** The same object as before, unless what is stored for the file has changed. */
  recordingOf(path: string): FileRecording | undefined {
    const { index } = this;
    const before = this.#linked.get(path);
    if (before?.asked) return before.recording;
    const asked = (index.asked = new Set());
    const file = index.code(path);
    if (!file) return undefined;
    const uses = file.readUses();
    const linked = linkFile(file, uses, index);
    index.asked = new Set();
    const word = (file.language.word ?? PLAIN_WORD).source;
    const recording =
      before?.digest === linked.digest
        ? before.recording
        : recordFile({ path, uses, word, text: index.files.get(path)?.text() ?? '' }, linked);
    this.#linked.set(path, {
      asked: hashesOf(this.#isLastMove ? new Set() : asked),
      digest: linked.digest,
      recording,
    });
    return recording;
  }

  #replace(path: string, file: StageFile | undefined): void {
    const { index } = this;
    const [existed, before] = [index.files.has(path), index.code(path)];
    this.#linked.delete(path);
    index.replace(path, file);
    index.changed.add(QUESTIONS.text(path));
    if (existed !== (file !== undefined))
      index.changed.add(QUESTIONS.exists(path)).add(QUESTIONS.named(baseName(path)));
    // In the first stage, no file has asked anything yet.
    if (!this.#hasLinked) return;
    const [old, fresh] = [this.#fingerprintsOf(before), this.#fingerprintsOf(index.code(path))];
    for (const question of [...old.keys(), ...fresh.keys()])
      if (old.get(question) !== fresh.get(question)) index.changed.add(question);
  }

  get #hasLinked(): boolean {
    return this.#linked.size > 0;
  }

  #fingerprintsOf(file: CodeFile | undefined): Map<string, string> {
    if (!file) return new Map();
    if (!this.#fingerprints.has(file)) this.#fingerprints.set(file, fingerprints(file));
    return this.#fingerprints.get(file) as Map<string, string>;
  }
}

function hashesOf(questions: ReadonlySet<string>): Float64Array {
  return Float64Array.from(questions, hashText).sort();
}

/** Both are sorted. */
function overlaps(a: Float64Array, b: Float64Array): boolean {
  for (let inA = 0, inB = 0; inA < a.length && inB < b.length;) {
    const difference = (a[inA] as number) - (b[inB] as number);
    if (difference === 0) return true;
    if (difference < 0) inA++;
    else inB++;
  }
  return false;
}
