import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepared } from '../inputs.js';

/** The folder that holds the source of a package of Debian 12. */
export function debianSource(name) {
  const folder = prepared(join('sources', name), (cwd) => {
    // Debian ships the libraries of Go and Rust as source.
    if (name.endsWith('-dev')) {
      execFileSync('apt-get', ['download', name], { cwd, stdio: 'pipe' });
      execFileSync('dpkg-deb', ['-x', readdirSync(cwd)[0], 'src'], { cwd });
      return;
    }
    execFileSync('apt-get', [...sourceListOptions(), 'source', '--download-only', name], {
      cwd,
      stdio: 'pipe',
    });
    const archive = readdirSync(cwd).find((file) => /\.orig\.tar\.\w+$/.test(file));
    mkdirSync(join(cwd, 'src'), { recursive: true });
    execFileSync('tar', ['-xf', archive, '-C', 'src', '--strip-components=1'], { cwd });
  });
  return join(folder, 'src');
}

/** A list of its own, so that the machine's settings stay as they are. */
function sourceListOptions() {
  const optionsIn = (folder) =>
    [
      `Dir::Etc::sourcelist=${folder}/sources.list`,
      'Dir::Etc::sourceparts=-',
      `Dir::State::lists=${folder}/lists`,
      `Dir::Cache=${folder}`,
    ].flatMap((option) => ['-o', option]);
  const folder = prepared('source-list', (fresh) => {
    const format = ['indextargets', '--format', '$(REPO_URI)', 'Codename: bookworm'];
    const [mirror] = execFileSync('apt-get', format, { encoding: 'utf8' }).split('\n');
    mkdirSync(join(fresh, 'lists/partial'), { recursive: true });
    writeFileSync(join(fresh, 'sources.list'), `deb-src ${mirror} bookworm main\n`);
    execFileSync('apt-get', [...optionsIn(fresh), 'update'], { stdio: 'pipe' });
  });
  return optionsIn(folder);
}
