import { expect, test } from 'vitest';
import { annotate, NO_TOKENS } from './support.js';

const transcript = (text, listed) =>
  annotate(text, { language: 'shell-session', tokens: NO_TOKENS, ...listed });

test.each([
  '$ ',
  '# ',
  '% ',
  '❯ ',
  'me@box:~$ ',
  'root@box:/var/my log# ',
  '[me@box src]$ ',
  'me@box src % ',
  'box:src me$ ',
  '(.venv) $ ',
  '~/src $ ',
  '/ # ',
  'bash-5.2$ ',
  'PS> ',
  'PS C:\\Users\\me> ',
  'C:\\src>',
])('knows the prompt %j', (prompt) => {
  expect(transcript(`${prompt}ls\nfile\n`).annotations).toEqual({
    session: { outputLines: [[2, 2]], prompts: [[0, prompt.length]] },
  });
});

test.each([
  '100% done',
  '$5 each',
  '#include <a>',
  '  % Total',
  '> app@1.0.0 test',
  '/dev/sda1 40% /',
  '/tmp/a 100% 2KB',
  'app@1.0.0 is 50% smaller',
  'me@box: 5% used',
  '$',
  '',
])('takes %j for output', (line) => {
  expect(transcript(`$ run\n${line}\n`).shown).toBe('run');
});

test.each([
  ['$ a \\\n  --b\nout', 'a \\\n  --b'],
  ['$ a \\\n> b \\\n> c\n> out', 'a \\\nb \\\nc'],
  ['$ a \\\n  b \\\n> file', 'a \\\n  b \\\n> file'],
  ['$ a |\n  b &&\n  c\nout', 'a |\n  b &&\n  c'],
  ['$ echo \\\\\n\\', 'echo \\\\'],
  ['% echo "a\ndquote> b"\na\nb', 'echo "a\nb"'],
  ["$ cat <<'EOF' > f\n$ a\n# it's\nEOF\nout", "cat <<'EOF' > f\n$ a\n# it's\nEOF"],
  ['$ cat <<-END\n> a\n> END\na', 'cat <<-END\na\nEND'],
  ['$ cat <<< word\nword\n$ echo $((1 << n))\nn', 'cat <<< word\necho $((1 << n))'],
  ['$ for a in b; do\n> if c; then d; fi\n> done\nout', 'for a in b; do\nif c; then d; fi\ndone'],
  ['$ f() {\n  # note\n  a\n}\nout', 'f() {\n  # note\n  a\n}'],
  ["$ echo for # it's\nfor\n$ ls", "echo for # it's\nls"],
  ["$ echo it's\nout\n$ echo it's", "echo it's\necho it's"],
  ['$ cat <<EOF\nnever ends\n$ ls', 'cat <<EOF\nls'],
  ['PS> a `\n>> b\nout\nPS> cd C:\\\nout', 'a `\nb\ncd C:\\'],
  ['$ make\n# make install\nok', 'make\nmake install'],
  ['$ cat app.conf\n# reboot is off\n$ ls', 'cat app.conf\nls'],
])('copies %j as %j', (text, commands) => {
  expect(transcript(text).shown).toBe(commands);
});

test('makes no session of a text without prompts, so that Copy has something to take', () => {
  expect(transcript('ls\n').annotations).toEqual({});
});

test('lets outputLines overrule a prompt', () => {
  expect(transcript('$ help\n$ example\n', { outputLines: 2 }).shown).toBe('help');
});

test.each([
  [{ outputLines: '3' }, '$'],
  [{ outputLines: 3, promptUser: 'ada', promptHost: 'lab' }, '[ada@lab] $'],
  [{ outputLines: 3, promptUser: 'root' }, '[root@localhost] #'],
])('draws the prompt of a plain script with %j', (listed, prompt) => {
  const text = 'a \\\n  b\nout\n\ncat <<E\nx\nE\nc\n';
  expect(annotate(text, { language: 'bash', ...listed }).annotations).toEqual({
    session: { outputLines: [[3, 3]], prompts: [], drawn: { prompt, lines: [1, 5, 8] } },
  });
});
