import { annotateFile } from '../../src/analyse/marks/annotate-file.ts';
import { DOCUMENT_LIBRARIES } from '../../src/analyse/documents/libraries.ts';
import { htmlLibrary } from '../../src/analyse/documents/html-library.ts';
import { NODE_HOST } from '../../src/core/run/node-host.ts';
import { tokenize } from '../../src/analyse/highlight/tokenize.ts';
import { Lines } from '../../src/format/text/lines.ts';
import { isSafeUrl, RICH_ATTRIBUTES, RICH_TAGS } from '../../src/format/documents/rich-text.ts';
import { isTreePath } from '../../src/format/base/tree-path.ts';

export const NO_TOKENS = { styles: [''], runs: [] };

const prisms = new Map();

function prismFor(language) {
  if (!prisms.has(language)) prisms.set(language, NODE_HOST.createPrism([language]));
  return prisms.get(language);
}

export function tokensOf(text, language) {
  return language === 'plain' ? NO_TOKENS : tokenize(text, prismFor(language), language);
}

const LANGUAGE_BY_TAG = { js: 'javascript', python: 'python', yaml: 'yaml', bash: 'bash' };

export const highlight = (code, tag) =>
  Object.hasOwn(LANGUAGE_BY_TAG, tag) ? tokensOf(code, LANGUAGE_BY_TAG[tag]) : undefined;

/** For documents with no maths or diagram. */
export const libraries = {
  html: htmlLibrary(await DOCUMENT_LIBRARIES.html()),
  emoji: await DOCUMENT_LIBRARIES.emoji(),
};

/** Gives options the `place` that the manifest's reader would. */
export const placed = (options, root) => ({ ...options, place: (...keys) => [root, ...keys].join('.') });

/** A tree in one line: `<tag key=value>children</>`. */
export function outline(nodes = []) {
  return nodes
    .map((node) => {
      if (typeof node === 'string') return node;
      const { tag, children, attributes, link, image, tokens, anchor, role, theme, style } = node;
      const keys = Object.entries({
        role,
        id: anchor,
        theme,
        style,
        ...attributes,
        ...link,
        ...image,
        tokens: tokens && 'yes',
      })
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => `${key}=${value}`);
      return `<${[tag, ...keys].join(' ')}>${children ? `${outline(children)}</>` : ''}`;
    })
    .join('');
}

/** Every way in which a tree breaks the promises of the format. */
export function faultsOf(nodes, depth = 0, isInLink = false) {
  return nodes.flatMap((node, index) => {
    if (typeof node === 'string')
      return node === '' || typeof nodes[index - 1] === 'string' ? ['loose text'] : [];
    const { tag, attributes, children, link, image, tokens } = node;
    const checks = {
      tag: RICH_TAGS.includes(tag),
      depth: depth < 52,
      attribute: Object.keys(attributes ?? {}).every((name) => RICH_ATTRIBUTES.includes(name)),
      'empty key': Object.values(node).every((value) => value !== undefined && value.length !== 0),
      link: (tag === 'a') === Boolean(link) && !(link && isInLink),
      url: link?.url === undefined || isSafeUrl(link.url),
      file: [link?.file, image?.file].every((path) => !path || isTreePath(path)),
      image: tag === 'img' ? typeof attributes.alt === 'string' : !image,
      data: image?.data === undefined || /^data:image\/[a-z+-]+;base64,[\w+/=]+$/.test(image.data),
      tokens:
        !tokens || tokens.runs.reduce((sum, value, at) => sum + (at % 2) * value, 0) === children[0].length,
    };
    const faults = Object.keys(checks).filter((name) => !checks[name]);
    return [
      ...faults.map((name) => `${tag}: ${name}`),
      ...faultsOf(children ?? [], depth + 1, isInLink || !!link),
    ];
  });
}

/** Annotates a text, and gives the lines that remain beside the annotations and warnings. */
export function annotate(
  text,
  { language = 'plain', tokens = tokensOf(text, language), useNotations = true, ...options } = {},
) {
  const warnings = [];
  const annotations = annotateFile(
    { path: 'a.txt', text, language, tokens },
    {
      fileOptions:
        Object.keys(options).length > 0 ? placed({ path: 'a.txt', ...options }, 'files.0') : undefined,
      usesNotations: useNotations,
      withinBudget: NODE_HOST.withinBudget,
      render: (markdown) => [markdown],
      warn: (warning) => warnings.push(warning),
    },
  );
  return { annotations, warnings, shown: shownLines(text, annotations) };
}

/** The lines that remain without notations, prompts and output, each with its marks. */
function shownLines(text, { cuts = [], hiddenLines = [], marks = [], words = [], session }) {
  const lines = new Lines(text);
  const removed = [...cuts, ...(session?.prompts ?? [])];
  const shown = [];
  for (let number = 1; number <= lines.count; number++) {
    const holdsLine = ([first, last]) => first <= number && number <= last;
    if (hiddenLines.includes(number) || session?.outputLines.some(holdsLine)) continue;
    let line = '';
    for (let at = lines.startOf(number); at < lines.endOf(number); at++) {
      if (removed.some(([start, end]) => start <= at && at < end)) continue;
      line += (words.some(([start]) => start === at) ? '«' : '') + text[at];
      if (words.some(([, end]) => end === at + 1)) line += '»';
    }
    const kinds = marks.filter((mark) => holdsLine(mark.lines)).map((mark) => `@${mark.kind} `);
    shown.push(kinds.sort().join('') + line);
  }
  return shown.join('\n');
}
