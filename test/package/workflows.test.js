// Runs the commands of the workflows in the docs, with a stand-in for GitHub's `gh` command.
import { execFile } from 'node:child_process';
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { docBlocks } from '../api/support.js';
import { named } from '../select/support.js';
import { cleanEnvironment, commit, git, makeFolder, zipOf } from '../support/cli.js';
import { hashOf } from '../support/same-bytes.js';
import { INSTALL_TIMEOUT, makeEmptyProject, npmEnvironment, packCopy } from './support.js';

/** Keeps one immutable release in its own folder: `state`, and the files that were uploaded. */
const GH = `#!/bin/sh
set -e
here=$(dirname "$0")
case "$1 $2 $(cat "$here/state") $*" in
  'release create none '*--draft*) echo draft >"$here/state" ;;
  'release upload draft '*) cp "$4" "$5" "$here" ;;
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
  'the release workflow attaches the same snapshot and checksum from any clone',
  { timeout: INSTALL_TIMEOUT },
  async () => {
    const origin = makeFolder();
    commit(origin, named('src/app.js'), 'v1.2');
    const hashes = [];
    for (const name of ['one', 'another']) {
      const checkout = makeFolder({}, name);
      git(checkout, 'clone', '-q', origin, '.');
      const release = makeFolder({ gh: GH, state: 'none' });
      chmodSync(join(release, 'gh'), 0o755);
      await runWorkflow('review', 'Attach a snapshot to a release', checkout, {
        GITHUB_REPOSITORY: 'acme/shop',
        TAG: 'v1.2',
        PATH: release + delimiter + process.env.PATH,
      });
      const attached = join(release, 'source.html');
      expect(readFileSync(join(release, 'state'), 'utf8')).toBe('published\n');
      expect(Object.keys(await zipOf(attached))).toEqual(['src/app.js']);
      expect(readFileSync(`${attached}.sha256`, 'utf8')).toBe(`${hashOf(attached)}  source.html\n`);
      hashes.push(hashOf(attached));
    }
    expect(hashes[1]).toBe(hashes[0]);
  },
);
