import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cleanEnvironment, makeFolder, ROOT, run, writeFiles } from '../support/cli.js';

export const readRepoFile = (path) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');

/** The text under a heading of a page in docs/. */
export function docSection(page, heading) {
  const sections = readRepoFile(`docs/${page}.md`).split(/^## /m);
  return sections.find((section) => section.startsWith(`${heading}\n`));
}

/** The code blocks of one language under a heading. */
export function docBlocks(page, heading, language) {
  const blocks = docSection(page, heading).matchAll(/^```(\w+)\n([^]*?)^```$/gm);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}

/** Runs the documented command under a heading. */
export function runDocCommand(page, heading, cwd) {
  return run(docBlocks(page, heading, 'sh')[0].trim().split(' ').slice(1), { cwd });
}

/** A folder of ES modules in which `embedacode` is this checkout. */
export function makeConsumer(files = {}) {
  const folder = makeFolder({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules', 'embedacode'), 'junction');
  return folder;
}

export function runNode(args, cwd) {
  return promisify(execFile)(process.execPath, args, { cwd, env: cleanEnvironment() });
}

export function runScript(code, folder = makeConsumer()) {
  return runNode(['script.js'], writeFiles(folder, { 'script.js': code }));
}
