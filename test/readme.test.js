import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { runNode } from './api/support.js';
import { commit, makeFolder, ROOT, run, writeFiles } from './support/cli.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

test("the README's commands run, in their order", async () => {
  const cwd = makeFolder();
  const solved =
    'class User:\n    def check_password(self):\n        # BEGIN SOLUTION\n        return 1\n        # END SOLUTION\n';
  const [, chapter] = /```markdown\n([^]*?)```/.exec(read('README.md'));
  const files = {
    'app/routes.py': `def login():\n    pass\n${solved}`,
    'lessons/1.md': chapter,
    'public/index.html': '<pre class="language-embedacode">src</pre>',
  };
  commit(cwd, { ...files, 'src/app.ts': 'let main = 1;\n' }, 'v1.2');
  writeFiles(cwd, { 'src/app.ts': 'let main = 2;\n' });
  const found = read('README.md').matchAll(
    /^npx embedacode (.+)|\| `((?:snapshot|show|extract|embed|verify) [^`]+)`/gm,
  );
  // The tests of remote sources run the one that needs GitHub, against their stand-in.
  const commands = [...found]
    .map((match) => match[1] ?? match[2])
    .filter((command) => !command.includes('github:'));
  expect(commands).toHaveLength(10);
  for (const command of commands) {
    const { code, stderr } = await run(command.replaceAll("'", '').split(' '), { cwd });
    expect(code, `${command}\n${stderr}`).toBe(0);
    expect(stderr).not.toContain('warning');
  }
  expect(readFileSync(join(cwd, 'lesson3', 'app.ts'), 'utf8')).toBe('let main = 2;\n');
});

test('the first lesson can be followed from top to bottom', async () => {
  const cwd = makeFolder();
  const env = { EMBEDACODE_PASSPHRASE: 'otter lantern gravel mirror' };
  const steps = /^`(.+)`:\n\n(`{3,})\w+\n([^]*?)^\2$|^npx embedacode (.+)/gm;
  for (const [, path, , text, command] of read('docs/first-lesson.md').matchAll(steps)) {
    if (path) writeFiles(cwd, { [path]: text });
    else {
      const { code, stderr } = await run(command.split(' '), { cwd, env });
      expect(code, `${command}\n${stderr}`).toBe(0);
    }
  }
  const shown = await run(['show', 'lesson.html', 'prices.py'], { cwd, env });
  expect(shown.stdout).toContain('return sum(prices)');
  expect((await run(['show', 'lesson.html', 'prices.py'], { cwd })).stdout).not.toContain('sum(prices)');
});

test('the architecture page builds as a guide with --strict', async () => {
  const output = join(makeFolder(), 'demo.html');
  await runNode([join(ROOT, 'scripts/demo.js'), output], ROOT);
  expect(JSON.parse((await run(['inspect', output, '--json'])).stdout).chapters).toEqual([
    { title: 'Architecture' },
  ]);
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const prose = read(page).replace(/(`{3,})[^]*?\1|`[^`\n]*`/g, 'x');
  const slugsOf = (path) =>
    [...read(path).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return (
      !existsSync(join(ROOT, target)) ||
      (anchor && target.endsWith('.md') && !slugsOf(target).includes(anchor))
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
