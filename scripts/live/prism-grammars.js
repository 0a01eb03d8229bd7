// Prism for the live element: the common languages go inside the script, and the others in chunks, by initial.
import { readFileSync } from 'node:fs';
import { transform } from 'esbuild';
import { importSource } from '../import-source.js';
import { VIEWER_OPTIONS } from '../viewer-bundle.js';

/** docs/live.md lists these. */
const COMMON = `markup css javascript jsx typescript tsx json yaml toml markdown diff bash python ruby php
  java kotlin c cpp csharp go rust swift sql`.split(/\s+/);

/** Gives JavaScript: `builtIn` is an expression, and each of `chunks` a function that needs nothing outside itself. */
export async function bundleGrammars() {
  const { orderGrammars } = await importSource('src/core/run/order-grammars.ts');
  const { languages: components } = JSON.parse(readFileSync('node_modules/prismjs/components.json', 'utf8'));
  const { titles } = JSON.parse(readFileSync('dist/languages.json', 'utf8'));
  const setOf = (language) => orderGrammars([language], components);
  const inside = new Set(COMMON.flatMap(setOf));
  const describe = (languages, grammars) => {
    const sets = Object.fromEntries(languages.map((language) => [language, setOf(language)]));
    const loaders = grammars.map((id) => `"${id}":function(Prism){${read(id)}}`);
    return `sets:${JSON.stringify(sets)},grammars:{${loaders}}`;
  };

  const languages = Object.keys(titles).filter((id) => id in components);
  const common = languages.filter((id) => inside.has(id));
  // Prism finds its global object by these names; hiding them keeps it off the real one.
  const core = `core:function(module,global,window,WorkerGlobalScope){${read('core')}}`;
  // A chunk for each language would cost the script 2 KB in imports, and a site 260 files.
  const rare = languages.filter((id) => !inside.has(id));
  const chunks = [...new Set(rare.map(([initial]) => initial))].map(async (initial) => {
    const group = rare.filter((id) => id.startsWith(initial));
    const grammars = [...new Set(group.flatMap(setOf))].filter((id) => !inside.has(id));
    const options = { minifyWhitespace: true, target: VIEWER_OPTIONS.target };
    const { code } = await transform(`()=>({${describe(group, grammars)}})`, options);
    return [`grammars-${initial}`, code.trim().replace(/;$/, '')];
  });
  return {
    builtIn: `{${core},${describe(common, [...inside])}}`,
    chunks: Object.fromEntries(await Promise.all(chunks)),
  };
}

const read = (id) => readFileSync(`node_modules/prismjs/components/prism-${id}.min.js`, 'utf8');
