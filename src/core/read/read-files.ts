import type { BuildContext } from '../base/build-context.js';
import { LimitTally } from '../base/limits.js';
import type { Plugin } from '../base/plugin.js';
import { isSnapshot } from '../base/recognise-snapshot.js';
import { causeOf } from '../base/system-errors.js';
import type { Settings } from '../config/settings.js';
import type { SelectedStage } from '../sources/select-entries.js';
import type { SourceEntry } from '../sources/source-tree.js';
import { describeFile, type DescribedFile, type RawFile } from './describe-file.js';
import { followConventions } from './follow-conventions.js';
import { LanguageChooser } from './language-chooser.js';
import { secretGuard } from './secrets/withhold-secrets.js';
import { transformFile } from './transform-file.js';

/** What was read of one stage, by path. */
export interface StageFiles {
  source: SelectedStage;
  files: Map<string, DescribedFile>;
  /** Files that stay out, but whose changes a review lists by name. */
  withheld: Map<string, DescribedFile>;
}

/** How many files are asked of a source at once: few enough for progress, many enough for one git process. */
const BATCH_FILES = 2_000;

/** A file that went in, as it was read and as it is now. */
interface Admitted {
  /** From its source entry. */
  id?: string;
  raw: RawFile;
  file: DescribedFile;
}

interface Reading {
  plugins: readonly Plugin[];
  languages: LanguageChooser;
  /** The rule that finds a credential in a file, if one does. */
  secretRuleFor(file: DescribedFile): Promise<string | undefined>;
  fetched: Map<string, Uint8Array>;
  /** The files that went into earlier stages, by path. */
  admitted: Map<string, Admitted>;
  onEntryRead(): void;
  build: BuildContext;
}

/**
 * Reads the chosen entries, and drops those that only their contents rule out.
 *
 * @param fetched The bytes of each `content` of the manifest that is a URL.
 */
export async function readFiles(
  stages: SelectedStage[],
  fetched: Map<string, Uint8Array>,
  settings: Pick<Settings, 'selection' | 'plugins' | 'languages'>,
  build: BuildContext,
): Promise<StageFiles[]> {
  const total = stages.reduce((sum, { entries }) => sum + entries.length, 0);
  let done = 0;
  const reading: Reading = {
    plugins: settings.plugins,
    languages: new LanguageChooser(settings, build.warn),
    secretRuleFor: secretGuard(settings.selection.allowSecrets, build),
    fetched,
    admitted: new Map(),
    onEntryRead: () => build.progress({ phase: 'read', done: ++done, total }),
    build,
  };
  const read: StageFiles[] = [];
  const tally = new LimitTally();
  for (const stage of stages) {
    const result = await new StageReader(stage, reading).read();
    // Inline files, plugins and files that grew since they were listed can still exceed the limits.
    tally.addStage(
      [...result.files.values()].map(({ path, bytes, hash }) => ({
        path,
        size: bytes.length,
        content: hash,
      })),
    );
    read.push(result);
  }
  return read;
}

class StageReader {
  readonly #withheld = new Map<string, DescribedFile>();
  readonly #files = new Map<string, DescribedFile>();
  /** The files that went in, as they were before any plugin changed them. A link copies its target from here. */
  readonly #originals = new Map<string, RawFile>();

  constructor(
    private readonly stage: SelectedStage,
    private readonly reading: Reading,
  ) {}

  async read(): Promise<StageFiles> {
    await this.#readRegularFiles();
    await this.#addInlineFiles();
    // Links come last, so that one to a withheld file is withheld with it.
    await this.#addLinks();

    const files = new Map(
      followConventions(this.#files, this.reading.languages).map((file) => [file.path, file]),
    );
    return { source: this.stage, files, withheld: this.#withheld };
  }

  async #readRegularFiles(): Promise<void> {
    const { entries, tree, skip } = this.stage;
    const { build } = this.reading;
    const regular = entries.filter((entry) => !entry.link && !this.#takeOver(entry));
    for (let start = 0; start < regular.length; start += BATCH_FILES) {
      const batch = regular.slice(start, start + BATCH_FILES);
      const contents = await tree.read(batch);
      for (const [position, { path, isExecutable, id }] of batch.entries()) {
        const bytes = contents[position];
        if (!(bytes instanceof Uint8Array)) {
          skip({ path, reason: 'unreadable', rule: causeOf(bytes) });
          build.warn({ code: 'unreadable', path, message: `${path} was left out: ${causeOf(bytes)}.` });
        } else if (isSnapshot(bytes)) skip({ path, reason: 'snapshot', rule: 'made by embedacode' });
        else await this.#admit({ path, bytes, isExecutable }, id);
        this.reading.onEntryRead();
        await build.yieldToEventLoop();
      }
    }
  }

  /** Takes a file from an earlier stage, if its source can tell that it is the same. */
  #takeOver({ path, id, isExecutable }: SourceEntry): boolean {
    const known = this.reading.admitted.get(path);
    if (id === undefined || known?.id !== id || known.raw.isExecutable !== isExecutable) return false;
    this.#files.set(path, known.file);
    this.#originals.set(path, known.raw);
    this.reading.onEntryRead();
    return true;
  }

  async #addInlineFiles(): Promise<void> {
    const { selector, skip } = this.stage;
    for (const [path, { content, url }] of selector.manifestFiles) {
      if (content === undefined) continue;
      const omission = selector.omission(path);
      const fetched = url === undefined ? undefined : this.reading.fetched.get(url);
      const bytes = fetched ?? (typeof content === 'string' ? Buffer.from(content) : content);
      if (omission) skip({ path, ...omission });
      else await this.#admit({ path, bytes, isExecutable: false });
    }
  }

  async #addLinks(): Promise<void> {
    const { entries, selector, skip } = this.stage;
    for (const { path, link } of entries) {
      if (!link) continue;
      const target = link.target === undefined ? undefined : this.#originals.get(link.target);
      if (target) {
        await this.#admit({ ...target, path, linkTarget: link.target });
        continue;
      }
      const rule =
        link.target === undefined ? 'it dangles or leaves the source' : 'its target is not a selected file';
      skip({ path, reason: 'link', rule });
      const naming = selector.namedBy(path);
      if (naming) {
        const message = `${naming.rule}: the link ${path} was left out (${rule}).`;
        this.reading.build.warn({ code: 'no-match', path, message });
      }
    }
  }

  /** Adds a file to the stage, unless a plugin drops it or it holds a secret. */
  async #admit(read: RawFile, id?: string): Promise<void> {
    const { selector, skip } = this.stage;
    const { plugins, languages, secretRuleFor, build } = this.reading;
    const { path } = read;
    // Stages that share a file then share its memory.
    const known = this.reading.admitted.get(path)?.raw.bytes;
    const raw = known && Buffer.compare(known, read.bytes) === 0 ? { ...read, bytes: known } : read;
    const transformed = await transformFile(
      { ...raw, manifestFile: selector.manifestFiles.get(path) },
      plugins,
    );
    if ('droppedBy' in transformed) return skip({ path, reason: 'plugin', rule: transformed.droppedBy.name });
    const file = describeFile(transformed, languages, build);
    const rule = await secretRuleFor(file);
    if (rule) {
      this.#withheld.set(path, file);
      return skip({ path, reason: 'secret', rule });
    }
    this.#files.set(path, file);
    this.#originals.set(path, raw);
    this.reading.admitted.set(path, { id, raw, file });
  }
}
