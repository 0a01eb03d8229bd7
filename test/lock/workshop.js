import { build, makeFolder } from '../support/cli.js';
import { WITH_PASSPHRASE } from './lesson.js';

const solved = (name, number) =>
  `def ${name}():\n    # BEGIN SOLUTION ${number}\n    return helper("zebracode${number}")\n    # END SOLUTION\n`;

export const WORKSHOP_FLAGS = ['--exercises', '--lock', 'Solution*'];

const GUIDE = `# Workshop

Write [\`one\`].

<!-- stage: Solution: 1 -->

## zebraprose1

<<< @/a.py#one

<!-- stage: Start -->

## Second

Write [\`two\`].

<!-- stage: Solution: 2 -->

zebraprose2
`;

/** Three exercises in two files, each solution with a lock of its own. */
export async function buildWorkshop() {
  const folder = makeFolder({
    'app/a.py': `from util import helper\n\n${solved('one', 1)}\n${solved('three', 3)}`,
    'app/b.py': `from util import helper\n\n${solved('two', 2)}`,
    'app/util.py': 'def helper(word):\n    return word\n',
    'lessons/1.md': GUIDE,
  });
  return {
    folder,
    ...(await build('app', ['--guide', 'lessons', ...WORKSHOP_FLAGS, '--strict'], {
      cwd: folder,
      ...WITH_PASSPHRASE,
    })),
  };
}
