import type { Span } from '../../format/snapshot/payload.js';
import { folderOf, foldersAbove, resolvePath } from '../../format/base/tree-path.js';

/** Offsets count in the line. */
export type Reference = { span: Span } & ({ url: string } | { file: string });

interface ImportRule {
  /** Its last group is the name to link. */
  pattern: RegExp;
  /** What the name may mean, most likely first, relative to the file's folder or (with `/`) to the root. */
  candidates(name: string, match: RegExpMatchArray, path: string): string[];
}

const SCRIPT_ENDINGS = [
  '.ts',
  '.tsx',
  '.js',
  '.jsx',
  '.mjs',
  '.cjs',
  '.mts',
  '.cts',
  '.d.ts',
  '.json',
  '.vue',
  '.svelte',
];
const withoutQuery = (name: string): string => name.replace(/[?#].*/, '');
/** Outermost last: a nearer match wins. */
const fromEachFolder = (path: string, names: string[]): string[] =>
  ['', ...foldersAbove(path)].reverse().flatMap((folder) => names.map((name) => `/${folder}/${name}`));
const pythonModule = (name: string, path: string): string[] => {
  const [, dots = '', rest = ''] = /^(\.*)(.*)/.exec(name) ?? [];
  const stem = rest.replaceAll('.', '/');
  const files = stem ? [`${stem}.py`, `${stem}/__init__.py`, `${stem}.pyi`] : ['__init__.py'];
  if (dots) return files.map((file) => '../'.repeat(dots.length - 1) + file);
  return fromEachFolder(path, [...files, ...files.map((file) => `src/${file}`)]);
};

const SCRIPT: ImportRule = {
  pattern: /(['"`])(\.\.?(?:\/[^'"`\s]*)?)\1/dg,
  candidates(name, { input = '', index }) {
    const path = withoutQuery(name);
    if (!/\b(?:from|import|require)\s*\(?\s*$/.test(input.slice(0, index))) return [path];
    // TypeScript imports `./a.js` to mean `./a.ts`.
    const compiled = /\.[cm]?jsx?$/.test(path)
      ? ['ts', 'tsx'].map((ending) => path.replace(/jsx?$/, ending))
      : [];
    return [
      path,
      ...compiled,
      ...[path, `${path}/index`].flatMap((stem) => SCRIPT_ENDINGS.map((ending) => stem + ending)),
    ];
  },
};
const STYLE: ImportRule = {
  pattern: /(?:url\(\s*['"]?|@(?:import|use|forward)\s+['"])([^'"()\s:]+)/dg,
  candidates: (name) =>
    [withoutQuery(name), name.replace(/[^/]+$/, '_$&'), `${name}/_index`].flatMap((stem) =>
      ['', '.css', '.scss', '.sass', '.less'].map((ending) => stem + ending),
    ),
};
const MARKUP: ImportRule = {
  pattern: /\b(?:src|href|poster)\s*=\s*['"]?([^'"\s>:#][^'"\s>:]*)/dg,
  candidates: (name, _, path) =>
    name.startsWith('/') ? fromEachFolder(path, [withoutQuery(name)]) : [withoutQuery(name)],
};
const INCLUDE: ImportRule = {
  pattern: /^\s*#\s*(?:include|import)\s*["<]([^">]+)/dg,
  candidates: (name, _, path) => fromEachFolder(path, [name, `include/${name}`, `src/${name}`]),
};
const PYTHON: ImportRule[] = [
  {
    pattern: /(?:^\s*(?:from|import)\s+|,(?<=^\s*import\s.*)\s*)([\w.]+)/dg,
    candidates: (name, _, path) => pythonModule(name, path),
  },
  {
    // In `from . import a, b`, the names may be modules too.
    pattern: /(?:\bimport\b|,)(?<=^\s*from\s+([\w.]+)\s.*)[\s(]*(\w+)/dg,
    candidates: (name, [, from = ''], path) => pythonModule(from.replace(/\w$/, '$&.') + name, path),
  },
];

const RULES: [languages: RegExp, rules: ImportRule[]][] = [
  [/^(?:javascript|typescript|[jt]sx|flow|coffeescript)$/, [SCRIPT]],
  [/^(?:css|s[ac]ss|less|stylus)$/, [STYLE]],
  [/^(?:markup|php|django|handlebars|ejs|erb|twig|liquid)$/, [MARKUP, STYLE, SCRIPT]],
  [/^(?:c|cpp|objectivec|arduino|glsl)$/, [INCLUDE]],
  [/^python$/, PYTHON],
];

const URL_PATTERN = /\bhttps?:\/\/[\w[][^\s'"`<>\\{}|^\x7f-\x9f\u200b-\u206f\u3000-\u303f\uff00-\uffef]*/g;

/** Finds, in one line, the URLs and the imports that name a file of the snapshot. */
export function findReferences(
  line: string,
  path: string,
  language: string,
  tree: { name: string; has(path: string): boolean },
): Reference[] {
  const found: Reference[] = [];
  const add = (reference: Reference): void => {
    const [start, end] = reference.span;
    if (!found.some(({ span }) => span[0] < end && start < span[1])) found.push(reference);
  };
  for (const { 0: text, index } of line.includes('://') ? line.matchAll(URL_PATTERN) : []) {
    const url = trimUrl(text);
    add({ span: [index, index + url.length], url });
  }
  for (const rule of RULES.find(([languages]) => languages.test(language))?.[1] ?? []) {
    for (const match of line.matchAll(rule.pattern)) {
      const file = rule
        .candidates(match.at(-1) ?? '', match, path)
        .map((candidate) => resolvePath(folderOf(path), candidate))
        // When a package is itself the root, its imports still start with its name.
        .flatMap((each) =>
          each?.startsWith(`${tree.name}/`) ? [each, each.slice(tree.name.length + 1)] : each,
        )
        .find((candidate) => candidate && candidate !== path && tree.has(candidate));
      const span = match.indices?.at(-1);
      if (file && span) add({ span, file });
    }
  }
  return found;
}

/** Ends a URL before a bracket that it did not open, and before the punctuation of the sentence around it. */
function trimUrl(text: string): string {
  let end = 0;
  for (let depth = 0; end < text.length; end++) {
    if ('(['.includes(text.charAt(end))) depth++;
    else if (')]'.includes(text.charAt(end)) && --depth < 0) break;
  }
  return text.slice(0, end).replace(/(?:[.,;:!?$]|\*\/?)+$/, '');
}
