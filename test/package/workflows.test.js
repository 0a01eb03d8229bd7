// Runs the commands of the workflows in the docs, with stand-ins for GitHub and for its `gh` command.
import { execFile } from 'node:child_process';
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { docBlocks } from '../api/support.js';
import { named } from '../select/support.js';
import { cleanEnvironment, commit, makeFolder, zipOf } from '../support/cli.js';
import { startGitHub } from '../support/github-server.js';
import { INSTALL_TIMEOUT, makeEmptyProject, npmEnvironment, packCopy } from './support.js';

/** Keeps one immutable release in its own folder: `state`, and the files that were uploaded. */
const GH = `#!/bin/sh
set -e
here=$(dirname "$0")
case "$1 $2 $(cat "$here/state") $*" in
  'release create none '*--draft*) echo draft >"$here/state" ;;
  'release upload draft '*) cp "$4" "$here" ;;
  'release edit draft '*--draft=false*) echo published >"$here/state" ;;
  *) echo "Refused: gh $*" >&2; exit 1 ;;
esac
`;

let packed;
beforeAll(async () => {
  packed = await packCopy();
}, INSTALL_TIMEOUT);

/** Runs each `run:` step as Actions does, in a checkout that holds the tarball. */
async function runWorkflow(page, heading, checkout, variables) {
  const [workflow] = docBlocks(page, heading, 'yaml');
  cpSync(packed.tarball, join(checkout, 'tools', basename(packed.tarball)));
  const [, EMBEDACODE_PACKAGE] = /EMBEDACODE_PACKAGE: (.+)/.exec(workflow);
  const job = { EMBEDACODE_PACKAGE, RUNNER_TEMP: makeEmptyProject(), ...variables };
  for (const [, step] of workflow.matchAll(/- run: (.+)/g)) {
    const env = { ...(step.startsWith('npm ') ? npmEnvironment() : cleanEnvironment()), ...job };
    await promisify(execFile)('bash', ['-e', '-c', step], { cwd: checkout, env });
  }
}

test(
  'the release workflow attaches a snapshot to an immutable release',
  { timeout: INSTALL_TIMEOUT },
  async () => {
    const checkout = makeFolder();
    commit(checkout, named('src/app.js'), 'v1.2');
    const github = await startGitHub({ 'acme/shop': checkout }, { token: 'of-the-job' });
    const release = makeFolder({ gh: GH, state: 'none' });
    chmodSync(join(release, 'gh'), 0o755);
    await runWorkflow('github', 'Attach a snapshot to a release', checkout, {
      ...github.env,
      GITHUB_REPOSITORY: 'acme/shop',
      GH_TOKEN: 'of-the-job',
      TAG: 'v1.2',
      PATH: release + delimiter + process.env.PATH,
    });
    expect(readFileSync(join(release, 'state'), 'utf8')).toBe('published\n');
    expect(Object.keys(await zipOf(join(release, 'source.html')))).toEqual(['src/app.js']);
  },
);

test(
  'the workflow for many snapshots builds a lesson, also from a git URL',
  { timeout: INSTALL_TIMEOUT },
  async () => {
    const checkout = makeFolder(named('lessons/lesson2/main.py'));
    await runWorkflow('performance', 'Many snapshots', checkout, {
      EMBEDACODE_PACKAGE: `git+${pathToFileURL(packed.repository)}`,
      LESSON: 'lesson2',
    });
    expect(Object.keys(await zipOf(join(checkout, 'lesson2.html')))).toEqual(['main.py']);
  },
);
