import { html, nothing } from 'lit/html.js';
import { comparePaths } from '../../../format/base/tree-path.js';
import type { LineRange } from '../../../format/snapshot/payload.js';
import type { Extension, Feature, Viewer } from '../../contract.js';
import { button } from '../../draw/button.js';
import { exportNotes, importNotes } from './exchange.js';
import { drawNoteRows, listenForOldLines } from './note-rows.js';
import { NoteStore, type Note } from './note-store.js';
import { placeOf } from './notes-file.js';
import css from './notes.css';
import { noteForm, noteList } from './panels.js';

export default { css, setUp } satisfies Feature;

interface NotesState {
  notes: Note[];
  /** The note that is being written, and the one that it will replace. */
  draft?: Note;
  edited?: Note;
  showsList?: boolean;
  /** Removed lines of the diff that the reader has picked. */
  oldLines?: LineRange;
}

const isSame = (a?: Note, b?: Note): boolean => JSON.stringify(a) === JSON.stringify(b);

function setUp(viewer: Viewer): Extension | undefined {
  const { t, host, links, signal, isPage } = viewer;
  if (!isPage) return undefined;
  const slice = viewer.store.slice('notes', { notes: [] } as NotesState, {
    set: (state: NotesState, changes: Partial<NotesState>) => ({ ...state, ...changes }),
  });
  const { set } = slice.actions;
  // The checksum comes last in a page, which may still be arriving.
  const store = (): NoteStore =>
    new NoteStore(
      `embedacode-notes ${host.querySelector<HTMLElement>('[data-sha256]')?.dataset.sha256}`,
      viewer.source,
    );
  const show = (notes: Note[]): void => {
    set({
      notes: notes.sort(
        (a, b) => a.stage - b.stage || comparePaths(a.file, b.file) || a.lines[0] - b.lines[0],
      ),
    });
    drawNoteRows(viewer, notes);
  };
  const reload = (): void => show(store().read());
  let isExported = true;
  const change = (edit: (notes: Note[]) => Note[]): void => {
    isExported = false;
    show(store().change(edit));
  };

  const write = (draft: Note, edited?: Note): void => {
    // Storing what there is shows whether the browser will keep anything, before the reader has typed.
    store().change((notes) => notes);
    if (!slice.state.draft?.text) set({ draft, edited });
    pickOld(undefined);
    viewer.find('textarea')?.focus();
  };
  const close = (): void => {
    set({ draft: undefined, edited: undefined });
    viewer.focusCode();
  };
  const save = (): void => {
    const { draft, edited, notes, showsList = viewer.store.state.frame.size === 'wide' } = slice.state;
    const text = draft?.text.trim();
    if (draft && text) change((all) => [...all.filter((note) => !isSame(note, edited)), { ...draft, text }]);
    if (slice.state.notes !== notes) set({ showsList: showsList || !store().isKept });
    close();
  };
  const addButton = (stage: number, file = '', lines?: LineRange): unknown =>
    lines && button(t('addNote'), () => write({ stage, file, lines, text: '' }));
  const pickOld = (oldLines: LineRange | undefined): void => {
    set({ oldLines });
    for (const row of viewer.root.querySelectorAll<HTMLElement>('[data-old-line]')) {
      const line = Number(row.dataset.oldLine);
      row.classList.toggle('ec-picked', oldLines !== undefined && oldLines[0] <= line && line <= oldLines[1]);
    }
  };
  listenForOldLines(viewer, (line, isShifted) => {
    const [from = line] = isShifted ? (slice.state.oldLines ?? []) : [];
    if (viewer.store.state.place.lines) viewer.selectLines(undefined);
    setTimeout(() => pickOld([Math.min(from, line), Math.max(from, line)]));
  });

  const exportButton = (): unknown =>
    button(t('exportNotes'), () => exportNotes(viewer, slice.state.notes).then(() => (isExported = true)), {
      kind: 'outlined',
    });
  const onImport = (read: Note[], locked: Note[]): void => {
    change((notes) => [...notes, ...read.filter((note) => !notes.some((own) => isSame(own, note)))]);
    set({ showsList: true });
    const unfit = read.filter(({ quote }) => quote !== undefined).map(placeOf);
    const lost = [
      unfit.length > 0 && t('noteUnfit', { places: unfit.join(', ') }),
      locked.length > 0 && `${t('locked')}: ${locked.length}`,
    ];
    viewer.say([t('notesImported', { count: read.length }), ...lost].filter(Boolean).join(' '));
  };
  const warning = (): unknown =>
    store().isKept ? nothing : html`<p class="ec-notice" role="alert">${t('notesNotKept')}</p>`;
  const drawUnder = (): unknown => {
    const { draft, oldLines, showsList, notes } = slice.state;
    const { entry, previous = entry } = viewer.content?.subject?.stageFile ?? {};
    if (draft) return noteForm(t, draft, showsList && notes.length > 0 ? nothing : warning(), save, close);
    const clear = button(t('close'), () => pickOld(undefined), { icon: 'close' });
    return (
      oldLines &&
      html`<div class="ec-selection">
        ${addButton(viewer.files.stage - 1, previous?.path, oldLines)}${clear}
      </div>`
    );
  };
  const drawList = (): unknown => {
    const { notes, showsList } = slice.state;
    if (!showsList || notes.length === 0) return nothing;
    const head = html`<div class="ec-heading">
        <b class="ec-progress">${t('ownNotes')}</b>${exportButton()}
      </div>
      ${warning()}`;
    return noteList({
      t,
      links,
      notes,
      head,
      edit: (note) => write({ ...note }, note),
      remove: (note) => change((all) => all.filter((each) => !isSame(each, note))),
    });
  };
  const drawToggle = (): unknown => {
    const { notes, showsList = false } = slice.state;
    return notes.length > 0
      ? button(t('ownNotes'), () => set({ showsList: !showsList }), {
          icon: 'notebook',
          isExpanded: showsList,
        })
      : nothing;
  };

  const onLeave = (event: Event): unknown =>
    (slice.state.draft?.text || (!isExported && !store().isKept)) && event.preventDefault();
  addEventListener('beforeunload', onLeave, { signal });
  for (const type of ['storage', 'DOMContentLoaded']) addEventListener(type, reload, { signal });
  return {
    panels: [
      {
        slot: 'selection',
        draw: ({ place }) =>
          slice.state.draft ? nothing : addButton(viewer.files.stage, place.file, place.lines),
      },
      { slot: 'under-file', draw: drawUnder },
      { slot: 'aside', draw: drawList },
      { slot: 'toolbar', draw: drawToggle },
      { slot: 'menu', draw: () => button(t('importNotes'), () => importNotes(viewer, onImport)) },
    ],
    afterMove() {
      if (slice.state.oldLines) pickOld(undefined);
      const notes = store().read();
      if (notes.length + slice.state.notes.length > 0) show(notes);
    },
  };
}
