import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, makeFolder, ROOT, run, writeFiles } from './support/cli.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

test("the README's commands run, in their order", async () => {
  const cwd = makeFolder();
  commit(cwd, { 'src/app.ts': 'let a = 1;\n', 'src/app.test.ts': '' }, 'v1.2');
  writeFiles(cwd, { 'src/app.ts': 'let a = 2;\n' });
  const found = read('README.md').matchAll(/^npx embedacode (.+)|\| `((?:snapshot|show|extract) [^`]+)`/gm);
  // The tests of remote sources run the one that needs GitHub, against their stand-in.
  const commands = [...found]
    .map((match) => match[1] ?? match[2])
    .filter((command) => !command.includes('github:'));
  expect(commands).toHaveLength(11);
  for (const command of commands) {
    const { code, stderr } = await run(command.replaceAll("'", '').split(' '), { cwd });
    expect(code, `${command}\n${stderr}`).toBe(0);
  }
  expect(readFileSync(join(cwd, 'lesson3', 'app.ts'), 'utf8')).toBe('let a = 2;\n');
});

test('the first lesson can be followed from top to bottom', async () => {
  const cwd = makeFolder();
  const env = { EMBEDACODE_PASSPHRASE: 'otter lantern gravel mirror' };
  const steps = /^`(.+)`:\n\n```\w+\n([^]*?)```|^npx embedacode (.+)|^Copy the folder `(\w+)` to `(\w+)`/gm;
  for (const [, path, text, command, from, to] of read('docs/first-lesson.md').matchAll(steps)) {
    if (path) writeFiles(cwd, { [path]: text });
    else if (from) cpSync(join(cwd, from), join(cwd, to), { recursive: true });
    else {
      const { code, stderr } = await run(command.split(' '), { cwd, env });
      expect(code, `${command}\n${stderr}`).toBe(0);
    }
  }
  const shown = await run(['show', 'lesson.html', 'prices.py'], { cwd, env });
  expect(shown.stdout).toContain('return sum(prices)');
  expect((await run(['show', 'lesson.html', 'prices.py'], { cwd })).stdout).not.toContain('sum(prices)');
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const prose = read(page).replace(/```[^]*?```|`[^`\n]*`/g, 'x');
  const slugsOf = (path) =>
    [...read(path).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !slugsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
