import { groupByFolder, type TreeNode } from '../../../format/files/file-tree.js';
import type { Translate } from '../../../format/base/messages.js';
import { create } from '../../browser/create.js';
import { afterPaint, nextTask } from '../../browser/next-task.js';
import type { Actions } from '../../state/actions.js';
import type { StageFile, StageFiles } from '../../state/stage-files.js';
import type { TreeState } from '../../state/state.js';
import {
  expandedRows,
  matchingRows,
  mergeFolders,
  parseFilter,
  type TreeRow,
} from '../../state/tree-rows.js';
import { TreeKeys } from './tree-keys.js';
import { drawTreeRow } from './tree-row.js';

/** Up to this many rows are made at once. Of more, the first screen is, and the rest follow in slices of this size. */
const SLICE_ROWS = 200;
const USUAL_ROW_PIXELS = 28;

interface TreeOptions {
  t: Translate;
  direction: 'ltr' | 'rtl';
  actions: Pick<Actions, 'activateRow' | 'toggleFolder' | 'expandFolders'>;
  openFile(path: string): unknown;
  focusFilter(): void;
  isShortcut(event: KeyboardEvent): boolean;
}

/** The slice of the state that the tree shows. */
interface Shown extends TreeState {
  files: StageFiles;
  changesOnly: boolean;
  filter: string;
  openPath?: string;
}

/** The WAI-ARIA tree, as a flat list of rows. Under a filter it lists the matching files instead. */
export class FileTree {
  readonly element: HTMLElement;
  /** The line under the tree. */
  status = '';
  readonly #options: TreeOptions;
  readonly #keys: TreeKeys;
  readonly #elements = new Map<TreeNode<StageFile>, HTMLElement>();
  #shown?: Shown;
  #nodes: TreeNode<StageFile>[] = [];
  #rows: TreeRow[] = [];
  #activeRow?: TreeRow;
  /** The focus stays here when a file is opened, but the reader's eye is on the file until they move on in the tree. */
  #hasJustOpened = false;

  constructor(options: TreeOptions) {
    this.#options = options;
    this.#keys = new TreeKeys(options.direction);
    this.element = create('div', 'ec-tree', { role: 'tree', 'aria-label': options.t('files'), part: 'tree' });
    this.element.addEventListener('click', ({ target }) => this.#activate(this.#rowAt(target)));
    this.element.addEventListener('focusout', () => (this.#hasJustOpened = false));
    this.element.addEventListener('keydown', (event) => this.#onKey(event));
  }

  get firstRow(): TreeRow | undefined {
    return this.#rows[0];
  }

  /** Does only the work that what changed calls for, since it runs after every change of state. */
  update(shown: Shown): void {
    const before = this.#shown;
    const differs = (...keys: (keyof Shown)[]): boolean => keys.some((key) => shown[key] !== before?.[key]);
    this.#shown = shown;
    if (differs('files', 'changesOnly')) this.#nodes = mergeFolders(groupByFolder(filesInTree(shown)));
    const hasNewRows = differs('files', 'changesOnly', 'filter', 'expanded');
    if (!hasNewRows && !differs('active', 'pointedAt', 'openPath')) return;

    const hadFocus = this.#hasFocus;
    if (hasNewRows) this.#listRows(shown);
    const rows = this.#rows;
    // Among only the changed files, a folder's row may be merged with those inside it.
    this.#activeRow =
      rows.find(({ node }) => `${node.path}/`.startsWith(`${shown.active ?? ''}/`)) ?? rows[0];
    const activeIndex = this.#activeRow ? rows.indexOf(this.#activeRow) : 0;
    const lastNew = rows.length <= SLICE_ROWS ? Infinity : activeIndex + innerHeight / USUAL_ROW_PIXELS;
    if (!this.#fill(lastNew) && hasNewRows) void this.#fillTheRest(rows, lastNew);
    if (hadFocus && !this.#hasFocus) this.focusActive();
  }

  focusActive(): void {
    this.#activeElement?.focus();
  }

  /** It avoids scrollIntoView, which would also scroll the host page of an embed. */
  scrollToCurrent(): void {
    const list = this.element.parentElement;
    const row = this.#activeElement;
    if (!list || !row) return;
    const top = row.offsetTop - list.scrollTop;
    if (top < 0 || top + row.offsetHeight > list.clientHeight)
      list.scrollTop = row.offsetTop - list.clientHeight / 3;
  }

  get #activeElement(): HTMLElement | undefined {
    return this.#activeRow && this.#elements.get(this.#activeRow.node);
  }

  get #hasFocus(): boolean {
    return this.element.contains((this.element.getRootNode() as ShadowRoot).activeElement ?? null);
  }

  #listRows(shown: Shown): void {
    const { name } = parseFilter(shown.filter);
    this.#rows = name ? matchingRows(shown.files.inTree, name) : expandedRows(this.#nodes, shown.expanded);
    this.status = statusOf(shown, name !== '', this.#rows.length, this.#options.t);
    // A tree with no items is not valid ARIA.
    this.element.hidden = this.#rows.length === 0;
    const wanted = new Set(this.#rows.map(({ node }) => node));
    for (const [node, element] of this.#elements) {
      if (wanted.has(node)) continue;
      element.remove();
      this.#elements.delete(node);
    }
  }

  async #fillTheRest(rows: TreeRow[], filled: number): Promise<void> {
    await afterPaint();
    for (let last = filled + SLICE_ROWS; rows === this.#rows && !this.#fill(last); last += SLICE_ROWS)
      await nextTask();
  }

  /** Brings the elements up to date, making new ones only up to a row. Says whether that was all of them. */
  #fill(lastNew: number): boolean {
    let previous: HTMLElement | undefined;
    for (const [index, row] of this.#rows.entries()) {
      let element = this.#elements.get(row.node);
      if (!element && index > lastNew) continue;
      if (!element) {
        element = drawTreeRow(row, this.#options.t);
        this.#elements.set(row.node, element);
        if (previous) previous.after(element);
        else this.element.prepend(element);
      }
      this.#showState(row, element);
      previous = element;
    }
    return this.#elements.size === this.#rows.length;
  }

  #showState(row: TreeRow, element: HTMLElement): void {
    const { path, children } = row.node;
    const { expanded, openPath, pointedAt } = this.#shown ?? {};
    const set = (name: string, value: unknown): void => {
      if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
    };
    if (children) {
      set('aria-expanded', expanded?.has(path));
      element.ariaCurrent = path === pointedAt ? 'location' : null;
    } else set('aria-selected', path === openPath);
    set('tabindex', row === this.#activeRow ? 0 : -1);
  }

  #rowAt(target: EventTarget | null): TreeRow | undefined {
    const element = (target as Element).closest('[role=treeitem]');
    return element ? this.#rows.find(({ node }) => this.#elements.get(node) === element) : undefined;
  }

  #activate(row: TreeRow | undefined): void {
    this.#hasJustOpened = row?.node.file !== undefined;
    if (row?.node.children) this.#options.actions.toggleFolder(row.node.path);
    else if (row) this.#options.openFile(row.node.path);
  }

  #onKey(event: KeyboardEvent): void {
    const row = this.#rowAt(event.target);
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
    if (this.#hasJustOpened && event.key.length === 1 && this.#options.isShortcut(event)) return;
    const move = this.#keys.read(event, this.#rows, row);
    if (!move) return;
    event.preventDefault();
    this.#hasJustOpened = false;
    const { actions, focusFilter } = this.#options;
    if (move.kind === 'activate') this.#activate(row);
    else if (move.kind === 'expand') actions.expandFolders(move.folders);
    else if (move.kind === 'leave-top' && this.#shown?.filter) focusFilter();
    else if (move.kind === 'focus' && move.row) {
      actions.activateRow(move.row.node.path);
      this.focusActive();
    }
  }
}

function filesInTree({ files, changesOnly }: Shown): StageFile[] {
  return changesOnly ? files.inTree.filter(({ change }) => change) : files.inTree;
}

function statusOf(shown: Shown, isFiltered: boolean, rowCount: number, t: Translate): string {
  if (rowCount === 0) return t(isFiltered ? 'noFiles' : 'noChanges');
  if (isFiltered) return t('fileCount', { count: rowCount });
  const total = shown.files.present.length;
  const count = shown.files.present.filter(({ entry }) => !entry.unlisted).length;
  if (count < total) return t('noticeMaxFiles', { count, total });
  return t('fileCount', { count: shown.changesOnly ? filesInTree(shown).length : total });
}
