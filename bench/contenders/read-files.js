import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';

const LANGUAGES = {
  '.ts': 'typescript',
  '.js': 'javascript',
  '.json': 'json',
  '.md': 'markdown',
  '.css': 'css',
};

export const escapeHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** Each file, cut by embedacode's default caps into a part to highlight and a plain rest. */
export function readFiles(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return paths.sort().map((path) => {
    const bytes = readFileSync(join(folder, path));
    const shown = bytes.toString('utf8', 0, 450_000).split('\n', 12_000).join('\n');
    return {
      path,
      bytes,
      language: LANGUAGES[extname(path)],
      code: shown.slice(0, 200_000),
      rest: shown.slice(200_000),
    };
  });
}
