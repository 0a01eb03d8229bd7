import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { build, commit, git, makeFolder, writeFiles } from '../support/cli.js';
import { listen } from '../support/github-server.js';
import { failure, makeHistory } from './helpers.js';

const { folder, commits } = makeHistory();
const SOURCE = 'git@127.0.0.1:team/shop.git';
const slashed = (path) => path.replaceAll('\\', '/');

/** An `ssh` that lets in whoever names a key file that exists, and records what the server sends. */
function makeSsh() {
  const script = `#!/bin/sh
    test -f "$2" || { echo 'Permission denied (publickey).' >&2; exit 255; }
    GIT_PROTOCOL=version=2 git upload-pack '${slashed(folder)}' | tee -a "$0.received"`;
  const path = join(makeFolder({ ssh: script }), 'ssh');
  chmodSync(path, 0o755);
  return slashed(path);
}

const withOwnCache = (env) => ({ ...env, EMBEDACODE_CACHE_DIR: makeFolder() });

test.each([
  ['the default branch', '', 'main'],
  ['a branch', '#release/2.x', 'release'],
  ['one pull request', '#refs/pull/7/head', 'pull'],
])('for %s, no other pull request is listed; a relative key is found', async (_, ref, expected) => {
  git(folder, 'update-ref', 'refs/pull/8/head', commits.old);
  const ssh = makeSsh();
  const env = withOwnCache({ GIT_SSH_COMMAND: `${ssh} -i key` });
  const { report } = await build(SOURCE + ref, [], { cwd: makeFolder({ key: '' }), env });
  expect(report.source.commit).toBe(commits[expected]);
  expect(readFileSync(`${ssh}.received`, 'latin1')).not.toContain('refs/pull/8');
});

test.each(['gitdir:~/work (new)/', 'gitdir/i:WORK*/', 'gitdir:./work (new)/**/shop/.git'])(
  'config under includeIf "%s" applies where a clone would get it',
  async (condition) => {
    const home = makeFolder({ key: '', 'work (new)/course/a.txt': '', 'play/a.txt': '' });
    const ssh = makeSsh();
    writeFiles(home, {
      '.gitconfig': `[core]\nsshCommand = ${ssh} -i none\n[includeIf "${condition}"]\npath = work.inc\n`,
      'work.inc': `[core]\nsshCommand = ${ssh} -i ${slashed(home)}/key\n`,
    });
    const env = withOwnCache({ HOME: home, USERPROFILE: home });
    expect(await failure(SOURCE, [], { cwd: join(home, 'play'), env })).toContain('Permission denied');
    const { report } = await build(SOURCE, [], { cwd: join(home, 'work (new)', 'course'), env });
    expect(report.source.commit).toBe(commits.main);
  },
);

test('the default branch is found with SHA-256, and on a server of plain files', async () => {
  const modern = makeFolder();
  git(modern, 'init', '-q', '--object-format=sha256');
  const id = commit(modern, { 'a.txt': 'a' });
  expect((await build(pathToFileURL(modern).href)).report.source.commit).toBe(id);

  git(folder, 'update-server-info');
  const server = await listen(({ url }, response) => {
    try {
      response.end(readFileSync(join(folder, url.replace('/shop.git', '.git').split('?')[0])));
    } catch {
      response.writeHead(404).end();
    }
  });
  expect((await build(`${server.url}/shop.git`)).report.source.commit).toBe(commits.main);
});
