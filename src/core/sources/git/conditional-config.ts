import { dirname, join, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { homeFolder, realPathOf } from '../../base/disk-path.js';
import { runGit } from './run-git.js';

/** What `git config -z --show-origin` prints for one `[includeIf "gitdir:…"]` section. */
const INCLUDE = /file:([^\0]+)\0includeif\.gitdir(\/i)?:([^\n]+)\.path\n([^\0]+)\0/g;

/**
 * The arguments that give git the config which a clone in the working folder would get. People pick a key
 * or an account by folder, with `includeIf "gitdir:~/work/"`, and our temporary repository lies elsewhere.
 *
 * @param folder The temporary repository.
 * @param cloneName The folder that `git clone` would make.
 */
export async function conditionalConfig(folder: string, cloneName: string): Promise<string[]> {
  const listing = ['config', '-z', '--show-origin', '--get-regexp', String.raw`^includeif\.gitdir`];
  const { stdout } = await runGit(['-C', folder, ...listing], {});
  const gitFolder = withSlashes(join(realPathOf('.'), cloneName, '.git'));
  const includes = [...stdout.toString().matchAll(INCLUDE)];
  return includes.flatMap(([, configFile = '', caseFlag, pattern = '', included = '']) => {
    const base = dirname(configFile);
    const options = { dot: true, nobrace: true, noextglob: true, nonegate: true, nocase: Boolean(caseFlag) };
    if (!picomatch(wholePattern(pattern, base), options)(gitFolder)) return [];
    return ['-c', `include.path=${included.startsWith('~') ? included : resolve(base, included)}`];
  });
}

/** Completes a pattern as git's manual says, under "Conditional includes". */
function wholePattern(pattern: string, configFolder: string): string {
  const start = { '~/': homeFolder(), './': configFolder }[pattern.slice(0, 2)];
  const placed = start ? withSlashes(realPathOf(start)) + pattern.slice(1) : pattern;
  const anchored = /^(?:[a-z]:)?\//i.test(placed) ? placed : `**/${placed}`;
  // To git, parentheses are part of a name.
  return anchored.replace(/\/$/, '/**').replace(/[()]/g, '\\$&');
}

function withSlashes(diskPath: string): string {
  return diskPath.replaceAll(sep, '/');
}
