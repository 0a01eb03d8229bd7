import type { Overlay } from './overlay.js';

/**
 * Puts the code that markup holds outside its scripts into the overlay. The markup's own punctuation
 * is respelt as JavaScript's, so `{{ total }}` becomes `;( total );`.
 */
export type Template = (markup: string, code: Overlay) => void;

const TAG = /<(\/?)([A-Za-z][\w.:-]*)((?:"[^"]{0,4000}"|'[^']{0,4000}'|[^<>"']){0,2000})>/g;
const ATTRIBUTE = /(?<=\s)([^\s=]{1,80})=(["'])(.*?)\2/gs;
/** Entities, and the placeholders of a server's template, are not JavaScript. */
const FOREIGN = /&#?\w+;|\{[{%]|<[%?]/;

export const htmlTemplate: Template = (markup, code) => {
  for (const tag of markup.matchAll(TAG))
    for (const { name, value, start } of attributesOf(tag))
      if (/^on[a-z]+$/i.test(name) && !FOREIGN.test(value)) code.put(start - 2, `;{${value}}`);
};

export const vueTemplate: Template = (markup, code) => {
  for (const { 1: expression, index } of markup.matchAll(/\{\{(.{1,2000}?)\}\}/gs))
    code.put(index, `;(${expression});`);
  /** The elements that are open, by name: where each starts, if it declares names. */
  const open = new Map<string, (number | undefined)[]>();
  for (const tag of markup.matchAll(TAG)) {
    const { 0: text, 1: slash, 2: element = '', index } = tag;
    if (/^[A-Z]/.test(element)) code.put(index + (slash ? 1 : 0), `;${element}`);
    const declares = attributesOf(tag).map((attribute) => putDirective(attribute, code));
    const stack = open.get(element) ?? [];
    open.set(element, stack);
    if (!slash) stack.push(declares.includes(true) ? index : undefined);
    const start = slash || /\/>$|^<(?:img|input|br|hr)\b/.test(text) ? stack.pop() : undefined;
    if (start === undefined) continue;
    code.putIfFree(start - 1, ';');
    code.put(start, /^[A-Z]/.test(element) ? `{${element}` : '{');
    code.put(index + text.length - 1, '}');
  }
};

/** Says whether the attribute declares names for its element. */
function putDirective({ name, value, start }: Attribute, code: Overlay): boolean {
  const [, names, collection] = (name === 'v-for' && /^(.*?)\s(?:in|of)\s(.*)$/s.exec(value)) || [];
  if (names !== undefined) {
    code.put(start - 5, `;let ${names.replace(/^(\s*)\((.*)\)/s, '$1[$2]')} =  ${collection};`);
    return true;
  }
  if (/^(?:#|v-slot)/.test(name) && name.length > 2 && value.trim()) {
    code.put(start - 5, `;let ${value};`);
    return true;
  }
  if (/^(?:@|v-on:)/.test(name)) code.put(start - 2, `;{${value}}`);
  else if (/^(?::|v-)/.test(name) && value.trim()) code.put(start - 2, `;(${value})`);
  return false;
}

/** How each of Svelte's tags starts, and what stands for its start and its end. */
const SVELTE_TAGS: [start: RegExp, before: string, after: string][] = [
  [/^\{#each\s/, '{let[]=', ';'],
  [/^\{\/each/, '}', ' '],
  [/^\{#snippet\s/, 'function', '{'],
  [/^\{\/snippet/, '}', ' '],
  [/^\{#await\s/, '{let[]=', ';'],
  [/^\{:(?:then|catch)\s(?=\S)/, '}{let', ';'],
  [/^\{\/await/, '}', ' '],
  [/^\{@const\s/, ';const', ';'],
  [/^\{(?:[#@]\w+|:else if)\s/, ';(', ')'],
  [/^\{[:/][^}]*/, '', ' '],
  [/^\{/, '[', ']'],
];

/** Names that Svelte's markup holds outside braces: a component, a directive's function, and `bind:value` alone. */
const SVELTE_NAMES = [
  /(?<=<\/?)[A-Z][\w.]*/,
  /(?<=\s(?:use|transition|in|out|animate):)[A-Za-z_][\w$]*(?=[\s=|/>])/,
  /(?<=\s(?:bind|class):)[A-Za-z_][\w$]*(?=[\s/>])/,
];

export const svelteTemplate: Template = (markup, code) => {
  const starts = new RegExp(String.raw`\{|(${SVELTE_NAMES.map(({ source }) => source).join('|')})`, 'g');
  let lastEnd = 0;
  for (let found = starts.exec(markup); found; found = starts.exec(markup)) {
    const { 1: name, index } = found;
    if (name) {
      code.put(index - 1, `;${name}`);
      lastEnd = starts.lastIndex;
      continue;
    }
    const end = closingBrace(markup, index);
    if (end < 0) return;
    const tag = markup.slice(index, end);
    const [pattern, before, after] = SVELTE_TAGS.find(([start]) =>
      start.test(tag),
    ) as (typeof SVELTE_TAGS)[0];
    let inner = tag.replace(pattern, '');
    const head = before.padEnd(tag.length - inner.length);
    // In `rows as row (row.id)` and `promise then value`, the names join the `let`.
    if (before === '{let[]=')
      inner = inner.replace(/\s(?:as|then|catch)\s[^(]*/, (names) =>
        names.replace(/^\s\w+/, (word) => ','.padEnd(word.length)).replace(/\s$/, ';'),
      );
    if (index > lastEnd) code.put(index - 1, ';');
    code.put(index, head + inner + after);
    lastEnd = starts.lastIndex = end + 1;
  }
};

function closingBrace(markup: string, start: number): number {
  for (let at = start, depth = 0; at < markup.length; at++) {
    if (markup[at] === '{') depth++;
    else if (markup[at] === '}' && --depth === 0) return at;
  }
  return -1;
}

interface Attribute {
  name: string;
  value: string;
  /** Where its value starts. */
  start: number;
}

function attributesOf({ 0: tag, index: tagStart }: RegExpExecArray): Attribute[] {
  return [...tag.matchAll(ATTRIBUTE)].map(({ 1: name = '', 3: value = '', index }) => ({
    name,
    value,
    start: tagStart + index + name.length + 2,
  }));
}
