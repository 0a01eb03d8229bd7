import { withSnapshot } from '../../src/core/pack/read-snapshot.ts';
import { Lines } from '../../src/format/text/lines.ts';
import { openSymbols } from '../../src/format/symbols/open-symbols.ts';
import { build, makeFolder } from '../support/cli.js';

/** Builds a snapshot of `files`, given as contents by path, and opens its last stage. */
export async function symbolsOf(files, args = []) {
  const { output, report } = await build(makeFolder(files), args);
  return { report, ...(await readSymbols(output)) };
}

/**
 * Reads a snapshot's symbols as the viewer does. A place is `path:line`. A name is found by some text
 * around it, with `^` before the name where it is not at the start: `at('a.js', 'cart.^total')`.
 */
export async function readSymbols(snapshotPath, stage = undefined) {
  const reader = await withSnapshot(snapshotPath, async (snapshot) => snapshot.reader);
  stage ??= reader.index.stages.length - 1;
  const symbols = openSymbols(reader, stage);
  const open = async (path) => {
    const file = await reader.file(reader.filesOf(stage).find((entry) => entry.path === path));
    return { text: file.text, found: await symbols.ofFile(file) };
  };
  const resolve = async (path, around) => {
    const { text, found } = await open(path);
    const start = text.indexOf(around.replace('^', ''));
    if (start < 0) throw new Error(`${path} does not hold "${around}"`);
    const span = found?.nameAt(start + Math.max(0, around.indexOf('^')) + 1);
    return span && found.resolve(span);
  };
  return {
    reader,
    symbols,
    open,
    resolve,
    /** The places of its definitions, after `? ` if they are guesses. Otherwise `outside` or `no name`. */
    async at(path, around) {
      const resolution = await resolve(path, around);
      if (!resolution) return 'no name';
      const places = resolution.definitions.map((each) => `${each.path}:${each.line}`).join(' ');
      return places ? `${resolution.isExact ? '' : '? '}${places}` : 'outside';
    },
    /** The places of its uses, with `=` after a definition and `?` after a guess. */
    async references(path, around) {
      const places = [];
      for await (const { file, uses } of (await resolve(path, around)).references()) {
        const lines = new Lines(file.text);
        for (const { span, isExact, isDefinition } of uses)
          places.push(
            `${file.entry.path}:${lines.numberAt(span[0])}${isDefinition ? '=' : ''}${isExact ? '' : '?'}`,
          );
      }
      return places;
    },
    /** A row for each entry, such as `  method total 3-5`, indented by its depth. */
    async outline(path) {
      const { outline } = (await open(path)).found;
      return outline.map(
        ({ depth, kind, name, lines }) => `${'  '.repeat(depth)}${kind} ${name} ${lines.join('-')}`,
      );
    },
    /** The path that each linked part of an import line leads to, by its text. */
    async imports(path) {
      const { text, found } = await open(path);
      return Object.fromEntries(found.imports.map((link) => [text.slice(...link.span), link.path]));
    },
  };
}
