import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type { Prism } from '../../analyse/base/host.js';
import { orderGrammars, type Component } from './order-grammars.js';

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

export function grammarSet(languages: readonly string[]): string[] {
  return orderGrammars(languages, allComponents());
}

function allComponents(): Record<string, Component> {
  // A time budget may interrupt this, and an interrupted `require` leaves an empty module in Node's cache.
  components ??= JSON.parse(readFileSync(require.resolve('prismjs/components.json'), 'utf8'))
    .languages as Record<string, Component>;
  return components;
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
