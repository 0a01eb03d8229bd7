import { describe, expect, test } from 'vitest';
import { named, plan, refusal } from '../select/support.js';
import { makeFolder } from '../support/cli.js';

const course = makeFolder(named(...[1, 2, 3, 4].map((stage) => `steps/${stage}/file${stage}`)));
const stages = [{ folder: 'steps/1' }, { folder: 'steps/2' }];

describe.concurrent('a slip cannot hand out what was to be held back', () => {
  test.for([
    ['2', '4'],
    ['4', '2'],
  ])('of the stages %s and %s, given with one flag, the earlier counts', async (names) => {
    const twice = (flag) => plan(course, ['--stage', 'steps/*', ...names.flatMap((name) => [flag, name])]);
    expect((await twice('--lock-from')).locks.map(({ stages }) => stages)).toEqual([[2, 3], [4]]);
    expect((await twice('--up-to')).stages).toHaveLength(2);
  });

  test.for([
    ...[
      'lockfrom',
      'lock-from',
      'lokFrom',
      'locks',
      'upto',
      'up_to',
      'excludes',
      'exlude',
      'ignore',
      'inlcude',
    ].map((key) => ({ [key]: 2 })),
    ...['lockd', 'loked', 'isLocked', 'hidden', 'lockFrom', 'encrypt'].map((key) => ({
      stages: [stages[0], { ...stages[1], [key]: true }],
    })),
    { files: [{ path: 'steps/2/file2', locked: true }] },
    { tour: [{ description: 'The answer', hidden: true }] },
  ])('%j is an error', async (keys) => {
    const input = JSON.stringify({ stages, ...keys });
    expect(await refusal(course, ['snapshot', '-m', '-'], { input })).toMatch(/unknown key[^]*would go out/);
  });

  test.for(['lockFrom', 'upTo', 'exclude'])('%s may not be given twice', async (key) => {
    const input = `{ "${key}": ["1"], "${key}": ["2"] }`;
    expect(await refusal(course, ['snapshot', '-m', '-'], { input })).toContain('is given twice');
  });
});
