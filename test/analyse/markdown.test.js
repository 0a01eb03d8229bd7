import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { renderMarkdown } from '../../src/analyse/documents/render-markdown.ts';
import { plainText } from '../../src/format/documents/rich-text.ts';
import { faultsOf, highlight, libraries, outline } from './support.js';

const render = (text) => renderMarkdown(text, { folder: 'docs', highlight, libraries });

const CASES = {
  blocks: [
    ['', ''],
    ['one\ntwo  \nthree ~~four~~ `a  b`', '<p>one two<br>three <s>four</> <code>a  b</></>'],
    ['3. a\n4. b', '<ol start=3><li>a</><li>b</></>'],
    [
      '|a|b|\n|:-:|-|\n|1||',
      '<table><thead><tr><th align=center>a</><th>b</></></><tbody><tr><td align=center>1</><td></></></>',
    ],
    [
      '- [x] a\n- [ ] b\n- \\[x] c',
      '<ul><li role=task><input checked=> a</><li role=task><input> b</><li>[x] c</></>',
    ],
    ['> [!TIP]\n> Save.', '<blockquote role=alert-tip><p>Save.</></>'],
    ['> [!WARNING]\n>\n> Hot.', '<blockquote role=alert-warning><p>Hot.</></>'],
    ['> [!NOTE] same line', '<blockquote><p>[!NOTE] same line</></>'],
    ['```js{1} title="a"\nlet  a\n\n```', '<pre tokens=yes>let  a\n</>'],
    ['```nothing\n<b>\n```', '<pre><b></>'],
    ['---\ntitle: A\n---\ntext', '<pre tokens=yes>title: A</><p>text</>'],
    ['---\nA heading\n---', '<hr><h2 id=a-heading>A heading</>'],
    [
      'a[^x] b[^x] c[^no]\n\n[^x]: One\n\n    Two\n[^unused]: Three\n\nEnd',
      '<p>a<sup id=fnref:x><a anchor=fn:x>1</></> b<sup><a anchor=fn:x>1</></> c[^no]</><p>End</>' +
        '<ol role=footnotes><li id=fn:x><p>One</><p>Two <a anchor=fnref:x>↩</></></></>',
    ],
  ],
  anchors: [
    ['# A\n# A\n# A-1\n# A', '<h1 id=a>A</><h1 id=a-1>A</><h1 id=a-1-1>A-1</><h1 id=a-2>A</>'],
    ['## `f(x)` & Größe_2 🎉', '<h2 id=fx--größe_2-><code>f(x)</> & Größe_2 🎉</>'],
    [
      '<a name="Top"></a>[a](#Top) [b](#Use)\n# Use',
      '<p><span id=Top><a anchor=Top>a</> <a anchor=use>b</></><h1 id=use>Use</>',
    ],
    ['<h2 id="own">\n  Title\n</h2>', '<h2 id=title><span id=own> Title</>'],
  ],
  links: [
    ['[a](../src/my%20app.ts#L10-L20)', '<p><a file=src/my app.ts lines=10,20>a</></>'],
    ['[a](/b.md?plain=1#%C3%BC "T")', '<p><a title=T file=b.md anchor=ü>a</></>'],
    ['[a](100%.md) [b](sub/)', '<p><a file=docs/100%.md>a</> <a file=docs/sub>b</></>'],
    ['[a](//example.com/x)', '<p><a url=https://example.com/x>a</></>'],
    [
      '(https://example.com/__init__.py).',
      '<p>(<a url=https://example.com/__init__.py>https://example.com/__init__.py</>).</>',
    ],
    [
      '**http://example.com/a_(b)**',
      '<p><strong><a url=http://example.com/a_(b)>http://example.com/a_(b)</></></>',
    ],
    [
      'www.example.com, me@example.com',
      '<p><a url=http://www.example.com>www.example.com</>, <a url=mailto:me@example.com>me@example.com</></>',
    ],
    ['见 https://example.com。好', '<p>见 <a url=https://example.com>https://example.com</>。好</>'],
    ['main.py, lib@1.2.3, git@example.com:a/b', '<p>main.py, lib@1.2.3, git@example.com:a/b</>'],
    ['[see https://example.com](a.md)', '<p><a file=docs/a.md>see https://example.com</></>'],
  ],
  images: [
    ['![A *b*](img/a.png)', '<p><img alt=A b file=docs/img/a.png></>'],
    ['<img src=a.png width="20px" height=auto>', '<img alt= width=20 file=docs/a.png>'],
    ['![](data:image/png;base64,AAAA)', '<p><img alt= data=data:image/png;base64,AAAA></>'],
    ['![CI](https://example.com/ci.svg)', '<p><a role=image-text url=https://example.com/ci.svg>CI</></>'],
    [
      '![](https://example.com/ci.svg?x)',
      '<p><a role=image-text url=https://example.com/ci.svg?x>ci.svg</></>',
    ],
    ['[![CI](https://example.com/ci.svg)](a.md)', '<p><a file=docs/a.md><span role=image-text>CI</></></>'],
    [
      '<picture>\n<source srcset="d.png">\n<img src="l.png" alt="L">\n</picture>',
      '<img alt=L file=docs/l.png>',
    ],
    [
      '![a](d.png#gh-dark-mode-only)![a](l.png#gh-light-mode-only)',
      '<p><img theme=dark alt=a file=docs/d.png><img theme=light alt=a file=docs/l.png></>',
    ],
  ],
  'raw HTML': [
    [
      '<details open>\n<summary>S</summary>\n\n- a\n\n</details>\n\nb',
      '<details open=><summary>S</><ul><li>a</></></><p>b</>',
    ],
    ['<div align=CENTER>\n\n# T\ntext </div>\n\nb', '<div align=center><h1 id=t>T</><p>text</></><p>b</>'],
    ['<table><tr><td>a<td>b<tr><td>c</table>', '<table><tbody><tr><td>a</><td>b</></><tr><td>c</></></></>'],
    [
      '<center><font color=red>a &amp; &copy; \\* <tt>b</tt></font></center>',
      '<div align=center>a & © \\* <code>b</></>',
    ],
    ['<pre><code class="language-js">\nlet a &lt; 1\n</code></pre>', '<pre tokens=yes>let a < 1</>'],
    ['<div>\n\n- a </div></li></ul>\n- b', '<div><ul><li>a</></></><li>b</>'],
    ['a <b>b\n\nc', '<p>a <b>b</></><p><b>c</></>'],
    ['<!-- a\n\n<b> -->\nb', '<p>b</>'],
    ['<p title="a > b">1 < 2</p>', '<p title=a > b>1 < 2</>'],
  ],
  'hostile input': [
    ['<script>\nalert("</p>")\n\n</script>\n\na', '<p>a</>'],
    ['a <script>alert(1)</script><STYLE>*{}</STYLE> b', '<p>a b</>'],
    ['<iframe src="https://example.com">x</iframe>\n\n<iframe/>\n\na', '<p>a</>'],
    [
      '<svg onload=x>\n\n<a href="a">x</a>\n\n```\ny\n```\n\n</svg>\n\na',
      '<p><a file=docs/a>x</></><pre>y</><p>a</>',
    ],
    ['<img src=x onerror=alert(1) style="a:b" srcset="//example.com/a">', '<img alt= file=docs/x>'],
    [
      '[a](javascript:alert(1)) [b](data:text/html,x) [c](file:///etc) [d](../../up) [e](a%00)',
      '<p>a b c d e</>',
    ],
    ['<a href=" JaVa&#10;script&colon;x">a</a>', '<p>a</>'],
    ['![a](data:text/html;base64,AAAA) ![b](javascript:x)', '<p><img alt=a> <img alt=b></>'],
    ['<form action=x><input name=a><button>Go</button></form>', 'Go'],
    ['<base href=x><meta http-equiv=refresh><link rel=stylesheet href=x>', ''],
    ['<div __proto__=a constructor=b><constructor>a</div>', '<div>a</>'],
    ['<div>a<img src="b', '<div>a</>'],
  ],
};

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  test.each(cases)('%j', (markdown, expected) => {
    const tree = render(markdown);
    expect(outline(tree)).toBe(expected);
    expect(faultsOf(tree)).toEqual([]);
  });
});

test.each([
  ['tags', `${'<div>'.repeat(20_000)}deep<script>no</script>`],
  ['emphasis', `${'*a '.repeat(5_000)}deep${' a*'.repeat(5_000)}`],
  ['quotations', `${'>'.repeat(90)} deep`],
])('bounds the depth of nested %s, and keeps the text', (_, markdown) => {
  const tree = render(markdown);
  expect(faultsOf(tree)).toEqual([]);
  expect(plainText(tree).replace(/[a ]/g, '')).toBe('deep');
});

test('lets only allowed tags, attributes and links out', () => {
  const address = fc.constantFrom(
    ...[
      'javascript:x',
      'java\tscript:x',
      'https://example.com/a',
      '//example.com',
      '../../a',
      'a.png',
      '#a',
      '',
    ],
    ...[
      'data:image/png;base64,AAAA',
      'data:image/svg+xml,<svg>',
      'reference:A',
      'attachment:a',
      '%2e%2e/%2e%2e/a',
    ],
  );
  const name = fc.constantFrom(
    ...'a img p div h1 pre code li td table svg script style input x-y details'.split(' '),
  );
  const attribute = fc.constantFrom(
    ...'href src id name onclick style alt width class type title'.split(' '),
  );
  const piece = fc.oneof(
    fc.tuple(name, attribute, address).map(([tag, key, value]) => `<${tag} ${key}="${value}">`),
    name.map((tag) => `</${tag}>`),
    address.map((value) => `](${value})`),
    fc.constantFrom(
      ...'[,![,\n,\n\n,> ,- ,- [x] ,# ,*,`,\n```js\n,<,",<!--,-->,[^a],\n[^a]: ,|-|\n, www.a.bc'.split(','),
    ),
    fc.string({ maxLength: 4 }),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (pieces) => {
      expect(faultsOf(render(pieces.join('')))).toEqual([]);
    }),
    { seed: 5, numRuns: 2_000 },
  );
});

describe('the bound on open brackets', () => {
  const rendered = (text) => outline(renderMarkdown(text, { folder: '', highlight, libraries }));

  test('a paragraph at the bound is rendered', () => {
    expect(rendered(`${'['.repeat(32)} *a*`)).toBe(`<p>${'['.repeat(32)} <em>a</></>`);
  });

  test('a paragraph past the bound is shown as typed, and its neighbours are rendered', () => {
    expect(rendered(`*a*\n\n${'['.repeat(33)} *b*\n\n*c*`)).toBe(
      `<p><em>a</></><p>${'['.repeat(33)} *b*</><p><em>c</></>`,
    );
  });

  test.each([
    ['closed', '[x] '],
    ['escaped', '\\[ '],
  ])('%s brackets do not count', (_, piece) => {
    expect(rendered(`${piece.repeat(100)}*a*`)).toContain('<em>a</>');
  });
});
