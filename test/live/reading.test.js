import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { button, copyWith, item, line, open, openFile, shownLines } from '../support/browser.js';
import { build, makeFolder, ROOT } from '../support/cli.js';
import { REPO_URL, startStandIn } from './stand-in.js';
import { fileOf, openPost, visitPost, warningsOf } from './support.js';

const PIXEL = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64');

const README = `# Café &copy; &Omega; — _à la_ **carte**

<p align="center"><a href="src/main.js"><img src="dot.gif" alt="A dot"></a><br>&lt;b&gt; &#x41;</p>
<script>alert(1)</script><img src="x" onerror="alert(1)">

<details><summary>More</summary>

| a | b |
| - | - |
| 1 | www.example.com[^1] |

</details>

\`\`\`lua
local a = 1
\`\`\`

[^1]: A note.
`;

const FILES = {
  'README.md': README,
  'untidy.md': ':tada: <b>one <i>two</b> three</i>\n\n> [!TIP]\n> Yes\n',
  'dot.gif': PIXEL,
  'rain.csv': 'day,mm\n1,2.5\n',
  'src/main.js': "import { add } from './add.js';\nconst sum = add(1, 2); // [!code ++]\nconsole.log(sum);\n",
  'src/add.js': 'export const add = (a, b) => a + b;\r\n',
  'page.php': '<h1><?php echo "$title"; ?></h1>\n',
  'bin/tool': '#!/usr/bin/env python3\nprint(f"{1}")\n',
  'site.conf': 'server { listen 80; }\n',
  'long.py': 'x = 1\n'.repeat(60),
  'wide.css': `a { color: red }\n/* ${'wide '.repeat(400)} */\n`,
  'utf16.cs': Buffer.from('\ufeffvar größe = 1;\r\n', 'utf16le'),
  'sjis.txt': Buffer.from('82b182f182c982bf82cd814190a28a4581420a', 'hex'),
  'blob.dat': Buffer.from([0, 1, 2, 3, 0, 255]),
  'note.ipynb': JSON.stringify({
    nbformat: 4,
    metadata: {},
    cells: [{ cell_type: 'markdown', source: '# Cell' }],
  }),
};

const MANIFEST = {
  files: [
    {
      path: 'src/main.js',
      marks: '{3} /sum/',
      description: 'It *adds*.',
      notes: [{ lines: 1, text: '`add`' }],
    },
  ],
  languages: { '*.conf': 'nginx' },
  include: ['**'],
  notations: true,
  caps: { maxLines: 50, maxBytes: 1_000, maxHighlightChars: 200 },
};

test('each file looks just as it does in a snapshot', async () => {
  const site = await startStandIn({ HEAD: FILES });
  const folder = makeFolder({ ...FILES, 'embedacode.json': JSON.stringify(MANIFEST) });
  const { output } = await build(folder, ['--format', 'embed', '--no-symbols']);
  const pages = [
    await open(site.pageOf(readFileSync(output, 'utf8'))),
    await openPost(site.post({ ...MANIFEST, repoUrl: REPO_URL })),
  ];
  const lookOf = async (page, path) => {
    await openFile(page, path);
    if (path === 'README.md') await page.locator('img[alt="A dot"]').waitFor();
    const parts = page.locator('.ec-scroll, .ec-notice, [part=file-description], .ec-facts span[dir]');
    return parts.evaluateAll((all) => all.map(({ innerHTML }) => innerHTML.replace(/<!--.*?-->/g, '')));
  };
  for (const path of Object.keys(FILES))
    expect(await lookOf(pages[1], path), path).toEqual(await lookOf(pages[0], path));

  await openFile(pages[1], 'long.py');
  expect(await copyWith(pages[1])).toBe(FILES['long.py']);
  await openFile(pages[1], 'src/main.js');
  await line(pages[1], 1).getByRole('link').click();
  await expect.poll(() => fileOf(pages[1])).toBe('src/add.js');
});

test('a document has its outline, and shows maths and diagrams as source', async () => {
  const site = await startStandIn();
  const content = '# One\n\n$x^2$\n\n## Two\n\n```mermaid\ngraph TD; A-->B\n```\n';
  const page = await openPost(site.post({ files: [{ path: 'a.md', content }] }));
  expect(await page.locator('.ec-preview code').allTextContents()).toEqual(['$x^2$', 'graph TD; A-->B']);
  await button(page, 'Outline').click();
  const links = page.getByRole('list', { name: 'Outline' }).getByRole('link');
  expect(await links.allTextContents()).toEqual(['One', 'Two']);
});

test('a tour finds its lines in files that are not loaded yet', async () => {
  const codeTour =
    '{ "title": "Theirs", /* JSONC */ "steps": [{ "file": "long.py", "line": 2, "description": "Two" }] }';
  const site = await startStandIn({ HEAD: { ...FILES, '.tours/a.tour': codeTour } });
  const tour = [
    { file: 'src/add.js', lines: 1, description: 'First' },
    { file: 'src/main.js', pattern: 'console', description: 'Then *this*' },
  ];
  const page = await openPost(site.post({ repoUrl: REPO_URL, tour }));
  expect(site.fetched()).not.toContain('src/main.js');
  while ((await fileOf(page)) !== 'src/main.js') {
    const before = await fileOf(page);
    await button(page, 'Next step').click();
    await expect.poll(() => fileOf(page)).not.toBe(before);
  }
  await expect
    .poll(() => page.locator('[data-selected] [data-line], [data-selected][data-line]').allTextContents())
    .toEqual(['console.log(sum);']);
  expect(await page.locator('[part=tour]').textContent()).toContain('Theirs');
  expect(await warningsOf(page)).toEqual([]);
});

test('the script alone has the common languages and Markdown, and shows the rest as plain text', async () => {
  const site = await startStandIn({}, { hasChunks: false });
  const docs = readFileSync(join(ROOT, 'docs/live.md'), 'utf8');
  const languages = /The script holds Markdown, and the grammars of (.*?)\./.exec(docs)[1].split(/, | and /);
  const content = '<a b="c">\n+ x = "1" # 2 {a: 3}\n';
  const files = languages.map((language) => ({ path: language.replace('/', ''), language, content }));
  const readme = { path: 'README.md', content: README.replace(/&Omega;|^<.*/gm, '').replace('lua', 'js') };
  const page = await openPost(
    site.post({ files: [readme, ...files, { path: 'a.lua', content: 'local a' }] }),
  );
  expect(await page.locator('td').count()).toBe(2);
  for (const { path } of files) {
    await openFile(page, path);
    expect(await page.locator('.token').count(), path).toBeGreaterThan(0);
  }
  expect(site.requests.cdn).toEqual(['/live.js']);

  await openFile(page, 'a.lua');
  expect(await shownLines(page)).toEqual(['local a']);
  await page.getByText('This file could not be highlighted.').waitFor();
  expect(await warningsOf(page)).toEqual([expect.stringContaining('live/grammars-l.js cannot be loaded')]);
});

test('a grammar that never ends costs one file its colours, and the page nothing', async () => {
  const site = await startStandIn();
  const chunk = readFileSync(join(ROOT, 'dist/live/grammars-l.js'), 'utf8');
  const endless = chunk.replace(/languages\.lua=\{/, '$&trap:/(a+)+b/,');
  site.intercept(/grammars-l/, (_, response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(endless),
  );
  const files = [
    { path: 'a.lua', content: 'a'.repeat(99) },
    { path: 'b.js', content: 'let b;' },
  ];
  const page = await openPost(site.post({ files }));
  await page.getByText('This file could not be highlighted.').waitFor();
  await item(page, 'b.js').click();
  await page.locator('.token.keyword').waitFor();
});

test('time that passes while the worker is held up costs no file its colours', async () => {
  const site = await startStandIn();
  // The grammar blocks its worker, with no CPU used, for as long as the server keeps it waiting.
  const gate = `const gate=new XMLHttpRequest;gate.open("GET","${site.urlOf('gate')}",false);gate.send();`;
  const chunk = readFileSync(join(ROOT, 'dist/live/grammars-l.js'), 'utf8');
  const gated = chunk.replace(/languages\.lua=\{/, `$&get gate(){${gate}return/gate/},`);
  site.intercept(/grammars-l/, (_, response) =>
    response.writeHead(200, { 'content-type': 'text/javascript' }).end(gated),
  );
  const release = site.hold(/gate/);
  const page = await visitPost(site.pageOf(''));
  await page.clock.install();
  // A pause holds up every worker, so the one that keeps pace gets nothing done.
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (request.name !== 'keepPace') postMessage.call(this, request);
    };
  });
  await page.goto(site.post({ files: [{ path: 'a.lua', content: 'local a' }] }));
  await expect.poll(() => site.fetched()).toContain('gate');
  await page.clock.fastForward('01:00:00');
  release();
  expect(await page.locator('.token.keyword').textContent()).toBe('local');
});

test('a policy that allows only the site’s own files still gets colours', async () => {
  const site = await startStandIn();
  const config = JSON.stringify({ files: [{ path: 'a.lua', content: 'local a' }] });
  const url = site.pageOf(`<embeda-code config='${config}'></embeda-code><script src="/live.js"></script>`, {
    'content-security-policy': "default-src 'self'; img-src data:",
  });
  const page = await openPost(url, { expected: /worker|^request: http:\/\/127/ });
  expect(await page.locator('.token.keyword').textContent()).toBe('local');
});

test('where no worker may run, files are shown without colours', async () => {
  const site = await startStandIn();
  const config = JSON.stringify({ files: [{ path: 'a.js', content: 'let a;', description: '*Still*' }] });
  const url = site.pageOf(`<embeda-code config='${config}'></embeda-code><script src="/live.js"></script>`, {
    'content-security-policy': "worker-src 'none'",
  });
  const page = await openPost(url, { expected: /worker|^request: http:\/\/127/ });
  expect(await shownLines(page)).toEqual(['let a;']);
  expect(await page.locator('.token').count()).toBe(0);
  expect(await page.locator('em').textContent()).toBe('Still');
});

test('it follows the reader’s language, and the config’s title and look', async () => {
  const site = await startStandIn();
  const config = {
    files: [{ path: 'a.js', content: 'a' }],
    description: '**Hi**',
    theme: 'dark',
    wordWrap: false,
  };
  const page = await openPost(site.post({ ...config, title: 'Mine' }, { ...config, locale: 'ar' }), {
    locale: 'de-CH',
  });
  const [german, arabic] = await page.locator('embeda-code').all();
  await button(german, 'Kopieren').waitFor();
  expect(await arabic.locator('.ec-app').getAttribute('dir')).toBe('rtl');
  expect(await german.locator('[part=title]').textContent()).toContain('Mine');
  expect(await german.getAttribute('theme')).toBe('dark');
  expect(await line(german, 1).evaluate((row) => getComputedStyle(row).whiteSpace)).toBe('pre');
});

test('a step takes the places that need no parser, and warns of the others', async () => {
  const site = await startStandIn({});
  const content = 'let a;\n// #region setup\nlet b;\n// #endregion\nfunction c() {}\n';
  const tour = [{ at: 'a.js#setup' }, { at: 'a.js#c' }];
  const page = await openPost(site.post({ files: [{ path: 'a.js', content }], tour }));
  await button(page, 'Next step').click();
  await expect.poll(() => page.locator('[data-pointed]').allTextContents()).toEqual(['let b;']);
  expect(await warningsOf(page)).toEqual([expect.stringContaining('"c"')]);
});
