import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { attributes, visit } from '../support/browser.js';
import { build, IS_WINDOWS, makeFolder, run, writeFiles } from '../support/cli.js';
import { numbered } from '../support/samples.js';
import { embedOf, hostPage, visitHost } from './support.js';

const plugin = createRequire(import.meta.url)('../../dist/markdown-it.cjs');
const CODE = {
  'code/a.js': `${numbered(68)}\nfunction late() {\n  return '<b>$&</b>';\n}\n`,
  'code/b.js': 'const b = 2;\n',
};
const block = (body) => `<pre><code class="language-embedacode">${body}\n</code></pre>`;
const read = (folder, path) => readFileSync(join(folder, path), 'latin1');

describe('embed', () => {
  const [BEFORE, AFTER] = [
    '<!doctype html>\r\n<P CLASS=x>caf\xe9 <!-- <pre class="embedacode">no</pre> -->',
    '\r\n<p>end',
  ];
  const site = (body) =>
    makeFolder({
      ...CODE,
      'site/deep/a.html': Buffer.from(BEFORE + block(body) + block('code') + AFTER, 'latin1'),
      'site/b.html': '<p>b',
    });
  const embed = (folder, ...args) => run(['embed', 'site', ...args], { cwd: folder });

  test('changes only the blocks, gives the same bytes twice, and knows when one is stale', async () => {
    const folder = site('code/a.js#late');
    expect((await embed(folder, '--check')).code).toBe(1);
    expect(existsSync(join(folder, 'site/embedacode-viewer.js'))).toBe(false);
    await embed(folder);
    const first = read(folder, 'site/deep/a.html');
    expect([first.startsWith(`${BEFORE}<div class="embedacode"`), first.endsWith(`</div>${AFTER}`)]).toEqual([
      true,
      true,
    ]);
    expect(first.match(/<script[^?]*/g)).toEqual(['<script src="../embedacode-viewer.js']);
    expect((await embed(folder, '--check')).code).toBe(0);
    await embed(folder);
    expect([read(folder, 'site/deep/a.html'), read(folder, 'site/b.html')]).toEqual([first, '<p>b']);
    writeFiles(folder, { 'code/b.js': 'const b = 3;\n' });
    expect(await embed(folder, '--check')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('a.html is stale'),
    });
  });

  test('settles though a source holds the site, and a page is given twice', async () => {
    const folder = site('.');
    expect((await embed(folder, 'site/deep')).code).toBe(0);
    expect((await embed(folder, 'site/deep', '--check')).code).toBe(0);
  });

  test('names a pattern that YAML takes for an alias', async () => {
    const { stderr } = await embed(site('source: code\nexclude:\n  - *.test.js'));
    expect(stderr).toMatch(/^error: .*block 1: YAML needs quotes/);
  });

  test('after a mistake, names the page and the block, and writes nothing', async () => {
    const folder = site('code/a.js#lat');
    const before = read(folder, 'site/deep/a.html');
    expect(await embed(folder)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/a\.html, block 1.*Did you mean "late"/),
    });
    expect(read(folder, 'site/deep/a.html')).toBe(before);
  });
});

describe('a block from a contributor', () => {
  const render = (body, options = {}, files = {}) => {
    const outer = makeFolder({
      'outside.txt': 'x',
      ...Object.fromEntries(
        Object.entries({ ...CODE, ...files }).map(([path, text]) => [`root/${path}`, text]),
      ),
    });
    if (!IS_WINDOWS) symlinkSync(join(outer, 'outside.txt'), join(outer, 'root/link.txt'));
    const post = `---\na: b\n---\n\n\`\`\`embedacode\n${body}\n\`\`\`\n`;
    writeFiles(outer, { 'root/posts/p.md': post });
    const markdown = new MarkdownIt().use(plugin, { root: join(outer, 'root'), ...options });
    return markdown.render(post.split('---\n')[2], { path: join(outer, 'root/posts/p.md') });
  };
  const IGNORING = { '.gitignore': 'private/\n*.key\n', 'private/a.txt': 'x', 'code/c.key': 'x' };

  test.each([
    ['../../outside.txt', 'leaves the project’s root'],
    ...(IS_WINDOWS ? [] : [['link.txt', 'leaves the project’s root']]),
    ['github:acme/shop', 'asks for a network request'],
    ['source: code\nfiles: [{ path: x, content: "http://127.0.0.1:9/x" }]', 'asks for a network request'],
    ['source: code\nallowSecrets: true', 'allows secrets'],
    ['source: code\nplugins: [./evil.js]', 'unknown key "plugins"'],
    ['private', 'packs the ignored private'],
    ['code/c.key', 'packs the ignored code/c.key'],
    ['source: code\nfiles: [c.key]', 'packs the ignored c.key'],
    ['source: code\nguide: ../posts', 'reads outside the source'],
  ])('cannot say %j', (body, problem) => {
    expect(() => render(body, {}, IGNORING)).toThrow(problem);
  });

  test('can leave the root when the site trusts it, and starts at its own file with ./ and ../', () => {
    expect(render('../../outside.txt', { trust: true })).toContain('<embeda-code');
    expect(render('../code/b.js').match(/<script>/g)).toHaveLength(1);
  });

  test.each([
    ['source: code\ntitel: x', /p\.md:7 .*Did you mean "title"/],
    ['source: code\nat: a.js#nothing', /p\.md:7 .*nothing named/],
    ['source: [', /p\.md:[67]: the block is not YAML/],
    ['cod', /p\.md:6: .*Did you mean "code"/],
  ])('%j fails with its file and line', (body, message) => {
    expect(() => render(body)).toThrow(message);
  });
});

describe('a pasted embed', () => {
  const marked = {
    ...CODE,
    'embedacode.json': '{ "files": [{ "path": "code/a.js", "marks": "{late}" }], "include": ["code/**"] }',
  };

  test.each([[[]], [['--no-viewer']]])(
    'with %j and no scripts, is as tall as the embed and has the meant lines',
    async (args) => {
      const page = await visitHost(
        hostPage(
          await embedOf(
            {
              ...marked,
              ...Object.fromEntries(Array.from({ length: 90 }, (_, at) => [`code/${at}.js`, ''])),
            },
            args,
          ),
        ),
        { javaScriptEnabled: false },
      );
      expect((await page.locator('.embedacode-fallback').boundingBox()).height).toBe(560);
      expect((await page.locator('mark').allTextContents())[0]).toBe('function late() {');
      expect(await page.locator('.why:visible').allTextContents()).toEqual([
        expect.stringContaining('scripts are not running'),
      ]);
    },
  );

  test('names the cause and the adapters when its script was mangled', async () => {
    const page = await visitHost(hostPage((await embedOf(CODE)).replaceAll('=>', '=&gt;')), {
      expected: /^error: /,
    });
    expect(await page.locator('.why:visible').allTextContents()).toEqual([
      expect.stringContaining('embedacode/markdown-it'),
    ]);
  });

  test('follows the dark class of its page', async () => {
    const page = await visitHost(hostPage(await embedOf(CODE)));
    await page.evaluate(() => document.documentElement.classList.add('dark'));
    await expect.poll(() => page.locator('embeda-code').getAttribute('theme')).toBe('dark');
  });

  test('in a post gets no advice that would lose the post', async () => {
    const folder = makeFolder({ ...CODE, 'post.md': `Mine.\n\n${await embedOf(CODE)}` });
    for (const args of [['--check'], []]) {
      const { code, stderr } = await run(
        ['snapshot', 'code', '--format', 'embed', '-o', 'post.md', ...args],
        { cwd: folder },
      );
      expect([code, /--force|without --check/.test(stderr), stderr.includes('paste it again')]).toEqual([
        1,
        false,
        true,
      ]);
    }
  });
});

test('--layout slide lights the place that it opens on', async () => {
  const { output } = await build(makeFolder(CODE), ['--layout', 'slide', '--default-file', 'code/a.js#late']);
  const page = await visit(output);
  await page.locator('[data-pointed]').first().waitFor();
  expect(await attributes(page.locator('[data-pointed]'), 'data-line')).toEqual(['70', '71', '72']);
  expect(await page.getByRole('button').allInnerTexts()).toEqual(['code', '']);
});

test('the static page of a large project starts with its default file', async () => {
  const files = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`a/${at}.js`, '']));
  const html = readFileSync(
    (await build(makeFolder({ ...files, 'README.md': 'First words' }), ['--format', 'static'])).output,
    'utf8',
  );
  expect(html.indexOf('First words')).toBeLessThan(html.indexOf('id="files"'));
});

test('an id in markdown-it’s env does not make a Vue page of it', () => {
  const markdown = new MarkdownIt().use(plugin, { root: makeFolder(CODE) });
  for (const id of ['post-1', 7])
    expect(markdown.render('```embedacode\ncode\n```', { id })).toMatch(
      /^<div class="embedacode"><embeda-code/,
    );
});

test('a slide in fullscreen has the keys, and its deck does not', async () => {
  const slide = await embedOf(CODE, ['--layout', 'slide']);
  const page = await visitHost(
    hostPage(`${slide}<script>onkeydown = () => (document.title = 'Heard')</script>`),
  );
  await page.getByRole('button', { name: 'Fullscreen' }).click();
  await page.getByRole('tree').waitFor();
  await page.keyboard.press('/');
  await page.keyboard.type('const b');
  await page.locator('.ec-hit').waitFor();
  expect(await page.title()).toBe('Host');
});
