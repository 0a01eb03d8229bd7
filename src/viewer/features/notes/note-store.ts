import type { LineRange } from '../../../format/snapshot/payload.js';
import type { Source } from '../../../format/snapshot/source.js';
import { storage } from '../../browser/storage.js';

/** A reader's own note. One on removed lines of a diff is of the stage before. */
export interface Note {
  /** From 0. */
  stage: number;
  file: string;
  lines: LineRange;
  text: string;
  /** Set on one that was imported and no longer fits: the lines that it was about. */
  quote?: string;
}

/** A note on a stage that has a lock is its stage and its ciphertext. */
type Stored = Note | [stage: number, sealed: string];

/** It outlives a viewer, since unlocking starts another and storage may be blocked. */
let held: Stored[] = [];
let isKept = true;

/** The notes of one snapshot, kept in the browser under its checksum. */
export class NoteStore {
  constructor(
    private readonly key: string,
    private readonly source: Source,
  ) {}

  /** False while some note is only in this page. */
  get isKept(): boolean {
    return isKept;
  }

  /** Those of stages that are still locked stay stored, and are left out. */
  read(): Note[] {
    try {
      if (isKept) held = [...(JSON.parse(storage()?.getItem(this.key) ?? '[]') as Stored[])];
      return held.flatMap((each) => this.#open(each) ?? []);
    } catch {
      return [];
    }
  }

  /** It starts from what is stored now, since another tab may have added to that. */
  change(edit: (notes: Note[]) => Note[]): Note[] {
    const notes = edit(this.read());
    const sealed = notes.map((note): Stored => {
      const cipher = this.source.cipherOf?.(note.stage);
      return cipher ? [note.stage, cipher.seal(JSON.stringify(note))] : note;
    });
    held = [...held.filter((each) => !this.#open(each)), ...sealed];
    try {
      (storage() as Storage).setItem(this.key, JSON.stringify(held));
      isKept = true;
    } catch {
      isKept = false;
    }
    return notes;
  }

  #open(stored: Stored): Note | undefined {
    if (!Array.isArray(stored)) return stored;
    const json = this.source.cipherOf?.(stored[0])?.open(stored[1]);
    return json ? (JSON.parse(json) as Note) : undefined;
  }
}
