import type { Passage } from '../documents/guide.js';
import type { FileEntry, SnapshotIndex, Span } from './payload.js';
import type { OpenFile, SnapshotReader } from './snapshot-reader.js';

/** All that the viewer reads. A method rejects when what it was asked for cannot be read. */
export interface Source {
  readonly index: SnapshotIndex;
  /** True while a request may have to wait for the network. A slow move then shows that it waits. */
  readonly mayWait?: boolean;
  /** True where even a lone file is shown under the top bar, and not as a code block. */
  readonly keepsTopBar?: boolean;
  /** A file's original bytes. */
  bytes(entry: FileEntry): Promise<Uint8Array>;
  /** A file's display text, which is empty for a binary file. */
  text(entry: FileEntry): Promise<string>;
  /** A file's text with its view. */
  file(entry: FileEntry): Promise<OpenFile>;
  /** What can be shown of a file at once, while the page still arrives. It may be only the start. */
  fileSoFar?(entry: FileEntry): OpenFile | undefined;
  /** The files of a stage, counted from 0, as a ZIP to save. */
  zip(stage: number): Promise<Download>;
  /** The text of a chapter of the guide, counted from 0. Absent where there can be no guide. */
  passages?(chapter: number): Promise<Passage[]>;
  /** What reads the payloads, for opening a lock. */
  reader?(): Promise<SnapshotReader>;
  /** For a stage that was unlocked: encrypts a reader's own text about it, under a key from its lock. */
  cipherOf?(stage: number): { seal(text: string): string; open(sealed: string): string } | undefined;
  /** Once one of several locks is open: the source whose symbols a stage has. */
  partOf?(stage: number): Source;
  /** Bytes of the view data's blocks, as stored. Absent where nothing is stored, as in the live element. */
  block?(span: Span): Promise<Uint8Array>;
}

export interface Download {
  name: string;
  parts: Uint8Array[];
}
