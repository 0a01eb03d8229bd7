import { displayText } from '../../format/text/display-text.js';
import type { FileEntry, SnapshotIndex } from '../../format/snapshot/payload.js';
import type { OpenFile } from '../../format/snapshot/snapshot-reader.js';
import type { Download, Source } from '../../format/snapshot/source.js';
import { baseName } from '../../format/base/tree-path.js';
import { readView } from '../../format/snapshot/view-codec.js';
import type { FileInput } from '../analysis/describe-file.js';
import type { ConfigFile, Settings } from '../config/read-config.js';
import { analyse } from './analyse.js';
import type { Bodies } from './bodies.js';
import type { Listing } from './list-repository.js';
import type { LiveTours } from './live-tours.js';
import { makeZip } from './make-zip.js';

export interface LiveProject {
  settings: Settings;
  /** What the config says about each file, by path. */
  options: Map<string, ConfigFile>;
  bodies: Bodies;
  tours: LiveTours;
  listing?: Listing;
  /** Why the repository could not be listed. */
  failure?: unknown;
}

/** Loads and analyses a file when it is opened. Until then its entry holds guesses, which are then corrected in place. */
export class LiveSource implements Source {
  readonly mayWait = true;
  /** A page that was written for the original component counts on its toolbar. */
  readonly keepsTopBar = true;
  /** For each file that the latest search asked for, whether it was at hand. */
  readonly searched = new Map<FileEntry, boolean>();
  /** Gets every file before the ZIP is made. The viewer sets this, since it shows the progress. */
  beforeZip?: () => Promise<void>;
  /** Set once the reader has had all files loaded for the search. */
  keepsAll = false;
  readonly #described = new Set<FileEntry>();
  /** The file that is open or on its way, and what ends its requests and those of its images. */
  #visit?: { path: string; controller: AbortController; file?: Promise<OpenFile> };

  constructor(
    readonly index: SnapshotIndex,
    readonly project: LiveProject,
  ) {}

  bytes({ path }: FileEntry): Promise<Uint8Array> {
    return this.project.bodies.get(path, this.#visit?.controller.signal);
  }

  /** It is the search that asks for texts, and typing must not fetch a repository. */
  async text(entry: FileEntry): Promise<string> {
    if (!this.isSearchable(entry)) return '';
    const bytes = await this.bytes(entry);
    if (!this.#described.has(entry)) await this.#describe(entry, bytes);
    return textOf(entry, bytes);
  }

  /** Says whether a file is at hand, and notes the answer. */
  isSearchable(entry: FileEntry): boolean {
    const isAtHand = this.project.bodies.has(entry.path);
    this.searched.set(entry, isAtHand);
    return isAtHand;
  }

  /** Reads a file that the reader has not opened. */
  async peek(entry: FileEntry): Promise<OpenFile> {
    return this.#read(entry, await this.bytes(entry));
  }

  file(entry: FileEntry): Promise<OpenFile> {
    this.leaveFor(entry.path);
    const visit = (this.#visit ??= { path: entry.path, controller: new AbortController() });
    return (visit.file ??= this.#open(entry, visit.controller.signal).finally(
      () => (visit.file = undefined),
    ));
  }

  async zip(): Promise<Download> {
    const { bodies } = this.project;
    await this.beforeZip?.();
    const parts = await makeZip(this.index.files, (path) => bodies.get(path));
    if (!this.keepsAll) bodies.release();
    return { name: `${baseName(this.index.stages[0]?.source.name ?? '')}.zip`, parts };
  }

  /** Aborts the requests for any file but this one. */
  leaveFor(path?: string): void {
    if (this.#visit?.path === path) return;
    this.#visit?.controller.abort();
    this.#visit = undefined;
  }

  async #open(entry: FileEntry, signal: AbortSignal): Promise<OpenFile> {
    const { bodies, tours } = this.project;
    const file = await this.#read(entry, await bodies.open(entry.path, signal), signal);
    await tours.locate(entry.path, file.text, signal);
    return file;
  }

  async #read(entry: FileEntry, bytes: Uint8Array, signal?: AbortSignal): Promise<OpenFile> {
    if (entry.unlisted) {
      await this.#describe(entry, bytes);
      return { entry, text: textOf(entry, bytes), view: {}, tokens: { styles: [''], runs: [] } };
    }
    const { caps, notations } = this.project.settings;
    const input = { ...this.#inputOf(entry, bytes), caps, notations };
    const { facts, group, styles } = await analyse('makeView', input, signal);
    this.#described.add(Object.assign(entry, facts));
    const text = textOf(entry, bytes);
    return { entry, text, ...readView(group, 0, text, styles) };
  }

  async #describe(entry: FileEntry, bytes: Uint8Array): Promise<void> {
    this.#described.add(Object.assign(entry, await analyse('describeFile', this.#inputOf(entry, bytes))));
  }

  #inputOf({ path }: FileEntry, bytes: Uint8Array): FileInput {
    const { options, settings } = this.project;
    return { path, bytes, options: options.get(path), languages: settings.languages };
  }
}

function textOf({ encoding }: FileEntry, bytes: Uint8Array): string {
  return encoding ? displayText(bytes, encoding) : '';
}
