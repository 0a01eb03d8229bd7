import { execFileSync } from 'node:child_process';
import { cleanEnvironment, git, makeFolder } from '../support/cli.js';

/** Lines that no other `name` has. */
export const linesOf = (name, count) =>
  Array.from({ length: count }, (_, at) => `const ${name}${at + 1} = '${name} ${at + 1}';\n`).join('');

/**
 * A repository whose branch `main` has these commits, each tagged `c1`, `c2` and so on. One git process makes
 * them all. A commit has a `message` and `files`, where `null` removes one. The work tree stays empty.
 */
export function importHistory(commits, name = 'project') {
  const folder = makeFolder({}, name);
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const stream = commits.map(({ message = 'Change', files = {} }, at) => {
    const changes = Object.entries(files).map(([path, text]) =>
      text === null ? `D ${path}\n` : `M 100644 inline ${path}\n${data(text)}`,
    );
    const head = `commit refs/heads/main\nmark :${at + 1}\ncommitter Ada <ada@example.com> ${at + 1} +0000\n`;
    return `${head}${data(message)}${changes.join('')}\nreset refs/tags/c${at + 1}\nfrom :${at + 1}\n`;
  });
  git(folder, 'init', '-q');
  execFileSync('git', ['fast-import', '--quiet'], {
    cwd: folder,
    env: cleanEnvironment(),
    input: stream.join(''),
  });
  return folder;
}

/** A stage's changes, each as `status path` or `status path < from`. */
export const changesOf = ({ changes }) =>
  changes.map(({ status, path, from }) => `${status} ${path}${from ? ` < ${from}` : ''}`);

/** The rich text of a description, without its markup. */
export const plainText = (nodes = []) =>
  nodes.map((node) => (typeof node === 'string' ? node : (node.code ?? plainText(node.children)))).join('');
