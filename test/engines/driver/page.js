import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { awaitPaste, pointAt, queryAll, twoFrames } from './in-page.js';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 });

/** Ctrl, or Cmd on a Mac. */
const MOD = process.platform === 'darwin' ? 'Meta' : 'Control';

/**
 * What a test can do with a page, the same in every engine. Selectors are CSS, and reach into shadow roots.
 * Functions run in the page, so they see only their arguments, which travel as JSON.
 *
 * An engine supplies a tab: `goto(url, size)`, `evaluate(expression)`, `screenshot()`, `close()`, and
 * `perform(steps)`, where a step is `['move', point]`, `['mouseDown']`, `['mouseUp']`, `['keyDown', key]`
 * or `['keyUp', key]`.
 */
export class Page {
  #tab;
  #downloads;

  constructor(tab, downloads) {
    this.#tab = tab;
    this.#downloads = downloads;
  }

  async evaluate(action, ...args) {
    // JSON both ways, since the engines' own ways differ on undefined, DOMRect and more.
    const call = `(${action})(...${JSON.stringify(args)})`;
    const json = await this.#tab.evaluate(`(async () => JSON.stringify({ value: await ${call} }))()`);
    return JSON.parse(json).value;
  }

  /** Calls `action(elements, ...args)` with all the matches, at once. */
  all(selector, action, ...args) {
    const find = `(${queryAll})(${JSON.stringify(selector)})`;
    return this.evaluate(`(...args) => (${action})(${find}, ...args)`, ...args);
  }

  /** Waits for a match, and calls `action(element, ...args)` with the first. */
  async find(selector, action = () => {}, ...args) {
    await until(async () => {
      if ((await this.count(selector)) === 0) throw new Error(`Nothing matches ${selector}`);
    });
    return this.all(selector, `([first], ...args) => (${action})(first, ...args)`, ...args);
  }

  count(selector) {
    return this.all(selector, (all) => all.length);
  }

  texts(selector) {
    return this.all(selector, (all) => all.map((each) => each.textContent));
  }

  attributes(selector, name) {
    return this.all(selector, (all, key) => all.map((each) => each.getAttribute(key)), name);
  }

  box(selector) {
    return this.find(selector, (element) => element.getBoundingClientRect());
  }

  style(selector, property) {
    return this.find(selector, (element, name) => getComputedStyle(element)[name], property);
  }

  hash() {
    return this.evaluate(() => location.hash);
  }

  /**
   * Clicks with the real mouse, once the match can be hit. `text` aims at those characters, in the first
   * match that has them, `nth` takes a later match, and `holding` is a key such as 'Shift' or 'Mod'.
   */
  async click(selector, { holding, ...aim } = {}) {
    const click = [['move', await this.#pointAt(selector, aim)], ['mouseDown'], ['mouseUp']];
    await this.#tab.perform(whileHolding(holding ? [holding] : [], click));
  }

  async hover(selector, aim = {}) {
    await this.#tab.perform([['move', await this.#pointAt(selector, aim)]]);
  }

  /** Drags the mouse from the start of one `[selector, text]` to the end of another. Both must fit the window. */
  async select([fromSelector, fromText], [toSelector, toText]) {
    const from = await this.#pointAt(fromSelector, { text: fromText, edge: 'start' });
    const to = await this.#pointAt(toSelector, { text: toText, edge: 'end' });
    const between = { x: Math.round((from.x + to.x) / 2), y: Math.round((from.y + to.y) / 2) };
    await this.#tab.perform([['move', from], ['mouseDown'], ['move', between], ['move', to], ['mouseUp']]);
  }

  /** Presses a key such as 'Enter', '/' or 'Mod+a'. */
  press(combination) {
    return this.#tab.perform(whileHolding(combination.split(/\+(?=.)/), []));
  }

  /** Types into whatever has the focus. */
  type(text) {
    return this.#tab.perform([...text].flatMap((key) => whileHolding([key], [])));
  }

  /** What the clipboard holds. Poll it, since a copy takes a moment. */
  async clipboard() {
    await this.evaluate(awaitPaste);
    await this.press('Mod+v');
    await this.evaluate(twoFrames);
    return this.evaluate(() => window.takePaste());
  }

  /** Clicks, and gives the `{ name, bytes }` of the file that the browser saves. */
  async download(selector) {
    const folder = this.#downloads;
    for (const name of readdirSync(folder)) rmSync(join(folder, name));
    await this.click(selector);
    return until(() => {
      const names = readdirSync(folder);
      const isPartial = (name) => /^\.|\.(crdownload|part|wkdownload)$/.test(name);
      if (names.length !== 1 || isPartial(names[0])) throw new Error(`No whole download: [${names}]`);
      const bytes = readFileSync(join(folder, names[0]));
      // Firefox reserves the name with an empty file.
      if (bytes.length === 0) throw new Error(`${names[0]} is empty.`);
      return { name: names[0], bytes };
    });
  }

  async screenshot(path) {
    await this.evaluate(twoFrames);
    writeFileSync(path, await this.#tab.screenshot());
  }

  #pointAt(selector, { nth = 0, ...aim }) {
    const action = `(all, nth, aim) => {
      const element = all.filter((each) => each.textContent.includes(aim.text ?? ''))[nth];
      if (!element) throw new Error('Nothing matches.');
      return (${pointAt})(element, aim);
    }`;
    return until(() =>
      this.all(selector, action, nth, aim).catch((cause) => {
        throw new Error(`Cannot point at ${selector}: ${cause.message}`, { cause });
      }),
    );
  }
}

function whileHolding(names, steps) {
  const keys = names.map((name) => (name === 'Mod' ? MOD : name));
  return [
    ...keys.map((key) => ['keyDown', key]),
    ...steps,
    ...keys.toReversed().map((key) => ['keyUp', key]),
  ];
}
