import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { snapshot } from '../../dist/index.js';
import { makeFolder } from '../support/cli.js';
import { named, plan, refusal } from './support.js';

const source = makeFolder(
  named(
    ...[
      'solutions/one.py',
      'week-01/hints/a.md',
      'answers.md',
      'Answer-Key.txt',
      'scan.PDF',
      'a.solution.py',
    ],
    ...['lesson3/main.py', 'list/app.ts', 'build.js', 'logs.md', 'text/a.jsonc', 'guild/a.css'],
  ),
);

async function messagesFor(options) {
  const { warnings } = await snapshot({ source, output: '-', dryRun: true, ...options });
  expect(warnings.filter(({ code }) => code !== 'no-match')).toEqual([]);
  return warnings.map(({ message }) => message);
}

describe('an exclude that leaves nothing out', () => {
  test.each([
    ['solution', 'solutions'],
    ['Solutions', 'solutions'],
    ['solutoins/', 'solutions/'],
    ['soltions/**', 'solutions/**'],
    ['**/solution/*.py', '**/solutions/*.py'],
    ['solution\\one.py', 'solutions/one.py'],
    ['*.solutions.py', '*.solution.py'],
    ['*.pdf', '*.PDF'],
    ['answers', 'answers.md'],
    ['answers.md/', 'answers.md'],
    ['answer_key.txt', 'Answer-Key.txt'],
    ['week1', 'week-01'],
    ['hints/**', '**/hints/**'],
    ['solutions, hints', '{solutions,hints}'],
    ['solutions ', 'solutions'],
  ])('%j is a slip for %j', async (typed, meant) => {
    expect(await messagesFor({ exclude: [typed] })).toEqual([
      `--exclude ${typed}: this excludes nothing. Did you mean "${meant}"?`,
    ]);
  });

  test('is no fault when nothing like it is packed', async () => {
    const exclude = ['*.log', "'*.log'", '*.pyc', '*.scss', '*.jsonl', 'app.js', 'lesson4', '/hints'];
    expect(await messagesFor({ exclude: [...exclude, 'dist', 'build', 'logs', 'test'] })).toEqual([]);
    expect(await messagesFor({ exclude: ['solution', 'solutions'] })).toEqual([]);
  });

  test.each(["'solutions'", "'solution'", '“solutions”'])('%s names the quotes', async (typed) => {
    expect(await messagesFor({ exclude: [typed] })).toEqual([
      expect.stringMatching(/the quotes are part of the pattern.* Did you mean "solutions"\?$/),
    ]);
  });

  test("is named by its place in a manifest, and doesn't pass --strict", async () => {
    const folder = makeFolder({
      ...named('solutions/a.py'),
      'embedacode.json': '{ "exclude": ["solution"] }',
    });
    expect(await refusal(folder, ['snapshot', '--strict'])).toMatch(
      /embedacode\.json.*Did you mean "solutions"/,
    );
  });
});

describe('with a folder for each stage', () => {
  const course = makeFolder(named('exercises/a.py', 'exercises/draft.md', 'final/a.py', 'final/notes/b.md'));
  const stage = ['exercises', 'final'].map((name) => join(course, name));
  const messages = (...exclude) => messagesFor({ source: course, stage, exclude });

  test.each(['final', 'final/', './final/**', '**/final/**', 'fin*', "'final'", 'exercises'])(
    '%s cannot leave a stage out',
    async (typed) => {
      const [message, ...others] = await messages(typed);
      expect(message).toMatch(/patterns start at each stage’s folder\. The stage "\w+" is packed/);
      expect(others).toEqual([]);
    },
  );

  test('a path through the folder is corrected', async () => {
    const { messages: said } = await plan(
      course,
      '--stage ./exercises --stage ./final --exclude final/notes'.split(' '),
    );
    expect(said).toContain('each stage’s folder. Did you mean "notes"?');
  });

  test('an exclude that works in one stage is enough', async () => {
    expect(await messages('draft.md', 'notes')).toEqual([]);
  });
});

describe('an exclude in a lesson', () => {
  const lesson = makeFolder(
    named(
      'steps/1/solution/a.txt',
      'steps/1/answers/a.txt',
      'steps/2/solutions/a.txt',
      'steps/2/test/a.js',
      'steps/2/tests/a.js',
      'steps/1/tests/a.js',
    ),
  );
  const warningsFor = async (...args) =>
    (await plan(lesson, ['--stage', 'steps/*', ...args])).warnings.map(({ message }) => message);

  test.each([
    [['--exclude', 'solutions'], 'nothing in the stage "1", which has "solution"'],
    [['--exclude', 'solutions', '--up-to', '1'], 'Did you mean "solution"?'],
    [['--exclude', 'steps/*/answers'], 'Did you mean "answers"?'],
    [['--exclude', 'steps/*/answer'], 'Did you mean "answers"?'],
    [['--exclude', 'steps/1/answer'], 'Did you mean "answers"?'],
  ])('%j is warned of', async (args, message) => {
    expect(await warningsFor(...args)).toEqual([expect.stringContaining(message)]);
  });

  test.each([
    [['--exclude', 'test']],
    [['--exclude', 'steps/*/*.log']],
    [['--exclude', 'steps/2', '--up-to', '1']],
  ])('%j is no fault', async (args) => {
    expect(await warningsFor(...args)).toEqual([]);
  });
});
