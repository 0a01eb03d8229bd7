import { isNotebook } from '../../format/documents/notebook.js';
import { baseName, extensionOf } from '../../format/base/tree-path.js';
import type { LanguageTable } from '../base/host.js';
import { lookUp } from './language-table.js';
import { languageByContent, XML_START } from './shared-extensions.js';

/** Enough to get past a licence header, and little enough that no pattern can be slow. */
const HEAD_CHARACTERS = 8_192;

/** Endings that say what a file is for, after a name that says what it is: `config.yml.example`. */
const WRAPPER_ENDING = /(?:\.(?:in|dist|example|sample|template|tmpl|default|bak|orig|old)|~)$/i;

/** Names that take any ending: `Dockerfile.dev`, `.env.local`. */
const OPEN_NAME = /^(?:(?:docker|container|make|jenkins|gem|vagrant)file|\.env)(?=[.-])/i;

const MARKUP_TITLES: readonly (readonly [title: string, ending: RegExp])[] = [
  ['HTML', /\.(?:[sx]?html?|xht|hta|inc|[gj]sp|cfml?|[hl]?eex|marko|riot)$/i],
  ['SVG', /\.svg$/i],
  ['Vue', /\.vue$/i],
  ['Svelte', /\.svelte$/i],
  ['Astro', /\.astro$/i],
  ['XML', /\.[^./]+$/],
];

/** Prism's id for a file, or `plain`. Only the start of the text is looked at. */
export function detectLanguage(table: LanguageTable, path: string, text: string): string {
  const name = baseName(path);
  const head = text.slice(0, HEAD_CHARACTERS);
  const scriptLanguage = languageByShebang(table, head);
  // A script with no extension can have any name, such as `BUILD` or `profile`.
  if (scriptLanguage && !name.includes('.')) return scriptLanguage;
  return (
    languageByName(table, name, head) ??
    languageByName(table, name.replace(WRAPPER_ENDING, ''), head) ??
    scriptLanguage ??
    languageByOpening(name, head)
  );
}

/** Prism's id for a name from a manifest or a Markdown fence, in any case; undefined when it has no grammar. */
export function resolveLanguage(table: LanguageTable, name: string): string | undefined {
  const key = name.trim().toLowerCase();
  return lookUp(table, 'names', key) ?? lookUp(table, 'extensions', key.replace(/^\./, ''));
}

/** The name to show. One grammar serves all markup, and another both JSON and notebooks, so there the path decides. */
export function languageTitle(table: LanguageTable, id: string, path = ''): string {
  const name = baseName(path).replace(WRAPPER_ENDING, '');
  if (isNotebook({ path, language: id })) return 'Jupyter Notebook';
  const markupTitle =
    id === 'markup' ? MARKUP_TITLES.find(([, ending]) => ending.test(name))?.[0] : undefined;
  return markupTitle ?? lookUp(table, 'titles', id) ?? id;
}

/** A whole name wins over an extension, and a longer extension over a shorter: `.mongodb.js` before `.js`. */
function languageByName(table: LanguageTable, name: string, head: string): string | undefined {
  const lowerName = name.toLowerCase();
  let language =
    lookUp(table, 'files', name) ??
    lookUp(table, 'files', lowerName) ??
    languageByContent(extensionOf(name), head);
  for (let dot = lowerName.indexOf('.'); !language && dot >= 0; dot = lowerName.indexOf('.', dot + 1)) {
    language = lookUp(table, 'extensions', lowerName.slice(dot + 1));
  }
  const stem = OPEN_NAME.exec(lowerName)?.[0];
  return language ?? (stem && lookUp(table, 'files', stem));
}

function languageByShebang(table: LanguageTable, head: string): string | undefined {
  const words = /^#!(.*)/.exec(head)?.[1]?.trim().split(/\s+/) ?? [];
  for (const word of words) {
    const program = baseName(word.replace(/^(?:-S|--split-string=)/, '').replace(/["']/g, '')).replace(
      /\.exe$/,
      '',
    );
    // Launchers, their flags and their variables are in no table, so the first known word is the interpreter.
    const language =
      lookUp(table, 'interpreters', program) ??
      lookUp(table, 'interpreters', program.replace(/-?\d[\d.]*$/, ''));
    if (language) return language;
  }
  return undefined;
}

function languageByOpening(name: string, head: string): string {
  if (extensionOf(name) === 'txt') return 'plain';
  if (head.startsWith('<?php')) return 'php';
  if (XML_START.test(head)) return 'markup';
  if (/^\..+ignore$/.test(name)) return 'ignore';
  return /^\..+rc$/.test(name) && /^\s*\{/.test(head) ? 'json' : 'plain';
}
