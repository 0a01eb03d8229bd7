import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type { Prism } from '../../analyse/base/host.js';

interface Component {
  title?: string;
  require?: string | string[];
  optional?: string | string[];
  modify?: string | string[];
}

/** What `require('prismjs')` loads, and so what every grammar expects to find. */
const BASE_GRAMMARS = ['markup', 'css', 'clike', 'javascript'];

/** Grammars that a language embeds but does not require. */
const COMPANIONS: Record<string, string[]> = {
  markdown: ['yaml'],
  http: ['json'],
};

const require = createRequire(import.meta.url);

const compiled = new Map<string, (...args: unknown[]) => unknown>();
let components: Record<string, Component> | undefined;

/** A new Prism with these grammars, loaded in this order. It sets no global. */
export function createPrism(grammars: readonly string[]): Prism {
  const module = { exports: {} };
  // Prism finds its global object by these names; hiding them keeps it off the real one.
  component('core', ['module', 'global', 'window', 'WorkerGlobalScope'])(module);
  for (const grammar of grammars) component(grammar, ['Prism'])(module.exports);
  return module.exports as Prism;
}

/** The grammars that these languages are highlighted with, in the order in which they must load. */
export function grammarSet(languages: readonly string[]): string[] {
  const all = allComponents();
  const wanted = new Set([...BASE_GRAMMARS, ...languages.flatMap((id) => [...(COMPANIONS[id] ?? []), id])]);
  for (const id of wanted) for (const required of listOf(all[id]?.require)) wanted.add(required);
  const ordered = new Set<string>();
  const add = (id: string): void => {
    if (!wanted.delete(id)) return;
    [all[id]?.require, all[id]?.optional, all[id]?.modify].flatMap(listOf).forEach(add);
    ordered.add(id);
  };
  [...wanted].forEach(add);
  return [...ordered];
}

function allComponents(): Record<string, Component> {
  components ??= (require('prismjs/components.json') as { languages: Record<string, Component> }).languages;
  return components;
}

function listOf(ids: string | string[] | undefined): string[] {
  return ids === undefined ? [] : [ids].flat();
}

function component(id: string, parameters: string[]): (...args: unknown[]) => unknown {
  let run = compiled.get(id);
  if (!run) {
    const filename = require.resolve(`prismjs/components/prism-${id}.js`);
    run = compileFunction(readFileSync(filename, 'utf8'), parameters, { filename }) as () => unknown;
    compiled.set(id, run);
  }
  return run;
}
