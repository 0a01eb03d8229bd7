import { buildTree, type TreeNode } from '../../format/file-tree.js';
import { parseLineRange } from '../../format/lines.js';
import { directionOf } from '../../format/messages.js';
import { folderOf, foldersAbove } from '../../format/tree-path.js';
import type { App } from '../app.js';
import { create } from '../browser/create.js';
import { afterPaint, nextTask } from '../browser/next-task.js';
import { matchPaths } from '../find/match-paths.js';
import type { StageFile } from '../stage-files.js';
import { setFields, showSidebar } from './sidebar.js';
import { drawTreeRow, type TreeRow } from './tree-row.js';

const TYPE_AHEAD_MILLISECONDS = 600;
/** Up to this many rows are made at once. Of more, the first screen is, and the rest follow in slices of this size. */
const SLICE_ROWS = 200;
const USUAL_ROW_PIXELS = 28;

/** The WAI-ARIA tree, as a flat list of rows. Under a filter it lists the matching files instead. */
export class FileTree {
  readonly element: HTMLElement;
  filter = '';
  /** The line under the tree. */
  status = '';
  readonly #app: App;
  readonly #expanded = new Set<string>();
  #source?: { key: string; changesOnly: boolean; files: StageFile[]; nodes: TreeNode<StageFile>[] };
  #rows: TreeRow[] = [];
  #elements = new Map<TreeNode<StageFile>, HTMLElement>();
  /** The row that Tab lands on. */
  #active?: string;
  /** The folder that a link, a breadcrumb or a tour step leads to. */
  #pointedAt?: string;
  #typed = { text: '', at: 0 };

  constructor(app: App) {
    this.#app = app;
    this.element = create('div', 'ec-tree', { role: 'tree', 'aria-label': app.t('files'), part: 'tree' });
    this.element.addEventListener('click', ({ target }) => this.#activate(this.#rowAt(target)));
    this.element.addEventListener('keydown', (event) => this.#onKey(event) && event.preventDefault());
  }

  /** Catches up with the stage and the open file. */
  follow(): void {
    const { files, choices, place } = this.#app;
    const changesOnly = choices.changesOnly && files.stage > 0;
    const key = `${files.stage} ${changesOnly}`;
    if (this.#source?.key !== key) {
      const shown = files.all.filter(({ entry, change }) => !entry.unlisted && (change || !changesOnly));
      this.#source = { key, changesOnly, files: shown, nodes: buildTree(shown) };
      for (const { path, change } of shown) if (change) this.#expandTo(path);
    }
    this.#pointedAt = undefined;
    this.#expandTo((this.#active = place.file ?? ''));
    this.#draw();
  }

  setFilter(filter: string): void {
    if (filter === this.filter) return;
    this.filter = filter;
    this.#active = filter ? undefined : this.#app.place.file;
    this.#draw();
    this.element.parentElement?.scrollTo(0, 0);
    if (!filter) this.scrollToCurrent();
  }

  /** What Enter does in "Go to file". `name:10-20` goes to those lines, and `:10-20` stays in the open file. */
  async openBestMatch(): Promise<void> {
    const app = this.#app;
    const { name, lines } = this.#query;
    const file = name ? this.#rows[0]?.node.path : lines && app.place.file;
    if (!file) return;
    setFields(app, {});
    await app.go({ file, lines });
    app.focusCode();
  }

  showFolder(folder: string, takesFocus = false): void {
    if (takesFocus) showSidebar(this.#app);
    setFields(this.#app, {});
    this.#expandTo(`${folder}/`);
    this.#active = this.#pointedAt = folder;
    this.#draw();
    if (takesFocus) this.#focus(this.#rows.find(({ node }) => node.path === folder));
    this.scrollToCurrent();
  }

  /** Not scrollIntoView, which would also scroll the host page of an embed. */
  scrollToCurrent(): void {
    const list = this.element.parentElement;
    const row = this.element.querySelector<HTMLElement>('[tabindex="0"]');
    if (!list || !row) return;
    const top = row.offsetTop - list.scrollTop;
    if (top < 0 || top + row.offsetHeight > list.clientHeight)
      list.scrollTop = row.offsetTop - list.clientHeight / 3;
  }

  get #query(): { name: string; lines?: [number, number] } {
    const [, name = '', lines = ''] = /^(.*?)(?::([\d-]*))?$/s.exec(this.filter.trim()) ?? [];
    return { name, lines: parseLineRange(lines) };
  }

  #expandTo(path: string): void {
    for (const folder of foldersAbove(path)) this.#expanded.add(folder);
  }

  #draw(): void {
    const { t, files } = this.#app;
    const { files: shown = [], nodes = [], changesOnly } = this.#source ?? {};
    const { name } = this.#query;
    const rows: TreeRow[] = (this.#rows = []);
    const add = (siblings: TreeNode<StageFile>[], level: number, letters?: number[][]): void =>
      siblings.forEach((node, position) => {
        rows.push({ node, level, position, siblings: siblings.length, letters: letters?.[position] });
        if (node.children && this.#expanded.has(node.path)) add(node.children, level + 1);
      });
    const matches = name
      ? matchPaths(
          files.all.filter(({ entry }) => !entry.unlisted),
          name,
        )
      : undefined;
    if (matches)
      add(
        matches.map(({ file }) => ({ name: file.path, path: file.path, file })),
        1,
        matches.map(({ letters }) => letters),
      );
    else add(nodes, 1);

    const total = files.present.length;
    const listed = files.present.filter(({ entry }) => !entry.unlisted).length;
    if (rows.length === 0) this.status = t(name ? 'noFiles' : 'noChanges');
    else if (listed < total && !name) this.status = t('noticeMaxFiles', { count: listed, total });
    else this.status = t('fileCount', { count: matches?.length ?? (changesOnly ? shown.length : total) });
    // A tree with no items is not valid ARIA.
    this.element.hidden = rows.length === 0;
    if (!rows.some(({ node }) => node.path === this.#active)) this.#active = rows[0]?.node.path;

    const hadFocus = this.element.contains(this.#app.root.activeElement);
    const wanted = new Set(rows.map(({ node }) => node));
    for (const [node, element] of this.#elements) {
      if (wanted.has(node)) continue;
      element.remove();
      this.#elements.delete(node);
    }
    const activeIndex = rows.findIndex(({ node }) => node.path === this.#active);
    const isEager = rows.length <= SLICE_ROWS;
    const lastNew = isEager ? Infinity : activeIndex + innerHeight / USUAL_ROW_PIXELS;
    if (!this.#fill(lastNew)) void this.#fillTheRest(rows, lastNew);
    if (hadFocus && !this.element.contains(this.#app.root.activeElement)) this.#focus(rows[activeIndex]);
  }

  async #fillTheRest(rows: TreeRow[], filled: number): Promise<void> {
    await afterPaint();
    while (rows === this.#rows && !this.#fill((filled += SLICE_ROWS))) await nextTask();
  }

  /** Brings the elements up to date, making new ones only up to a row. Says whether that was all of them. */
  #fill(lastNew: number): boolean {
    let previous: HTMLElement | undefined;
    let isComplete = true;
    for (const [index, row] of this.#rows.entries()) {
      const { node } = row;
      let element = this.#elements.get(node);
      if (!element && index > lastNew) isComplete = false;
      else if (!element) {
        this.#elements.set(node, (element = drawTreeRow(row, this.#app.t)));
        if (previous) previous.after(element);
        else this.element.prepend(element);
      }
      if (!element) continue;
      const state = node.children ? 'aria-expanded' : 'aria-selected';
      const value = String(
        node.children ? this.#expanded.has(node.path) : node.path === this.#app.place.file,
      );
      const tabIndex = node.path === this.#active ? '0' : '-1';
      if (element.getAttribute(state) !== value) element.setAttribute(state, value);
      if (element.getAttribute('tabindex') !== tabIndex) element.setAttribute('tabindex', tabIndex);
      if (node.children) element.ariaCurrent = node.path === this.#pointedAt ? 'location' : null;
      previous = element;
    }
    return isComplete;
  }

  #rowAt(target: EventTarget | null): TreeRow | undefined {
    const element = (target as Element).closest('[role=treeitem]');
    return element ? this.#rows.find(({ node }) => this.#elements.get(node) === element) : undefined;
  }

  #focus(row: TreeRow | undefined): void {
    if (!row) return;
    this.#active = row.node.path;
    this.#fill(this.#rows.indexOf(row));
    this.#elements.get(row.node)?.focus();
  }

  #activate(row: TreeRow | undefined): void {
    if (!row) return;
    const app = this.#app;
    const { path, children } = row.node;
    if (!children)
      return void app
        .go({ file: path, lines: this.#query.lines })
        .then(() => app.size === 'narrow' && app.focusCode());
    if (!this.#expanded.delete(path)) this.#expanded.add(path);
    this.#active = path;
    this.#draw();
  }

  #onKey({ key, target, ctrlKey, metaKey, altKey, timeStamp }: KeyboardEvent): boolean {
    const rows = this.#rows;
    const row = this.#rowAt(target);
    if (!row || ctrlKey || metaKey || altKey) return false;
    const index = rows.indexOf(row);
    const { path, children } = row.node;
    const isOpen = children && this.#expanded.has(path);
    const [outward, inward] =
      directionOf(this.#app.locale.tag) === 'rtl' ? ['ArrowRight', 'ArrowLeft'] : ['ArrowLeft', 'ArrowRight'];
    const jump = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: rows.length - 1 }[key];

    if (jump === -1 && this.filter) this.#app.find('.ec-filter')?.focus();
    else if (jump !== undefined) this.#focus(rows[jump]);
    else if (
      key === 'Enter' ||
      key === ' ' ||
      (key === outward && isOpen) ||
      (key === inward && children && !isOpen)
    )
      this.#activate(row);
    else if (key === inward) this.#focus(isOpen ? rows[index + 1] : undefined);
    else if (key === outward) this.#focus(rows.find(({ node }) => node.path === folderOf(path)));
    else if (key === '*') {
      for (const { node } of rows)
        if (node.children && folderOf(node.path) === folderOf(path)) this.#expanded.add(node.path);
      this.#draw();
    } else return this.#typeAhead(key, index, timeStamp);
    return true;
  }

  /** `t`, `/` and `?` stay shortcuts unless a name is being typed; `T` finds a name that starts with t. */
  #typeAhead(key: string, index: number, now: number): boolean {
    const earlier = now - this.#typed.at < TYPE_AHEAD_MILLISECONDS ? this.#typed.text : '';
    if (key.length > 1 || '/?'.includes(key) || (key === 't' && !earlier)) return false;
    const text = (earlier === key ? key : earlier + key).toLowerCase();
    this.#typed = { text, at: now };
    const from = index + Number(text.length === 1);
    this.#focus(
      [...this.#rows.slice(from), ...this.#rows.slice(0, from)].find(({ node }) =>
        node.name.toLowerCase().startsWith(text),
      ),
    );
    return true;
  }
}
