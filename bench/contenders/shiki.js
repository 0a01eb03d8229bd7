import { writeFileSync } from 'node:fs';
import { createHighlighter } from 'shiki';
import { escapeHtml, readFiles } from './read-files.js';

const [folder, output] = process.argv.slice(2);
const files = readFiles(folder);
const langs = [...new Set(files.flatMap(({ language }) => language ?? []))];
const highlighter = await createHighlighter({ themes: ['github-light'], langs });
const sections = files.map(({ path, language = 'text', code, rest }) => {
  const html = highlighter.codeToHtml(code, { lang: language, theme: 'github-light' });
  return `<h2>${escapeHtml(path)}</h2>${html}<pre>${escapeHtml(rest)}</pre>`;
});
writeFileSync(output, `<!doctype html><meta charset="utf-8">${sections.join('\n')}`);
