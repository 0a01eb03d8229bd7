// What a user would script in an afternoon: Prism on each file, JSZip with deflate, all in one page.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { escapeHtml, readFiles } from './read-files.js';

const require = createRequire(import.meta.url);
const JSZip = require('jszip');
const Prism = require('prismjs');

const [folder, output] = process.argv.slice(2);
const files = readFiles(folder);
require('prismjs/components/')(
  [...new Set(files.map(({ language }) => language))].filter((id) => id && !Prism.languages[id]),
);

const zip = new JSZip();
const sections = files.map(({ path, bytes, language, code, rest }, position) => {
  zip.file(path, bytes);
  const html = language ? Prism.highlight(code, Prism.languages[language], language) : escapeHtml(code);
  // Like our viewer, it shows one file at a time, so the browser lays out only that one.
  return `<pre id="f${position}"${position ? ' hidden' : ''}><code>${html}${escapeHtml(rest)}</code></pre>`;
});
const links = files.map(({ path }, position) => `<li><a href="#f${position}">${escapeHtml(path)}</a>`);
const base64 = (await zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' })).toString('base64');
const theme = readFileSync(require.resolve('prismjs/themes/prism.min.css'), 'utf8');
writeFileSync(
  output,
  `<!doctype html><meta charset="utf-8"><style>${theme}pre:target{display:block}ul{float:left}</style>
<a download="code.zip" href="data:application/zip;base64,${base64}">Download ZIP</a><ul>${links.join('')}</ul>${sections.join('\n')}`,
);
