import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { EmbedacodeError } from '../../../format/base/errors.js';
import { foldersAbove } from '../../../format/base/tree-path.js';
import { asGitSpells, homeFolder, statOf } from '../../base/disk-path.js';
import { readWithGit } from '../git/run-git.js';
import type { SourceContext } from '../source-tree.js';
import { executablesInIndex } from './read-index.js';

/** What git knows about a checkout that its .gitignore files do not tell. Paths start at its root. */
export interface Repository {
  ignoresCase: boolean;
  /** The global excludes file, then `info/exclude`. */
  excludeFiles: { diskPath: string; name: string }[];
  /** The mode that the index has for a path, such as `100755`. */
  trackedMode(path: string): string | undefined;
  holdsTracked(folder: string): boolean;
  /** Goes by the mode on disk where that means something, and otherwise by the index. */
  isExecutable(path: string, diskMode: number): boolean;
}

export const NO_REPOSITORY: Repository = {
  ignoresCase: false,
  excludeFiles: [],
  trackedMode: () => undefined,
  holdsTracked: () => false,
  isExecutable: (_, diskMode) => process.platform !== 'win32' && (diskMode & 0o100) !== 0,
};

/** The root of the checkout that holds a folder. */
export function findRepositoryRoot(folder: string): string | undefined {
  if (gitFolderOf(folder)) return folder;
  return dirname(folder) === folder ? undefined : findRepositoryRoot(dirname(folder));
}

/** In a worktree or a submodule, `.git` is a file that points to the real folder. */
export function gitFolderOf(root: string): string | undefined {
  const dotGit = join(root, '.git');
  const pointer = /^gitdir: *(.+)/.exec(readText(dotGit))?.[1];
  const gitFolder = pointer ? resolve(root, pointer.trim()) : dotGit;
  return statOf(join(gitFolder, 'HEAD')) ? gitFolder : undefined;
}

/** @param under Only this folder of the checkout matters. */
export async function openRepository(
  root: string,
  under: string,
  context: SourceContext,
): Promise<Repository> {
  const gitFolder = gitFolderOf(root) ?? '';
  const commonFolder = resolve(gitFolder, readText(join(gitFolder, 'commondir')).trim());
  const home = homeFolder() ?? gitFolder;
  const configHome = process.env.XDG_CONFIG_HOME || join(home, '.config');
  const [index, config] = await Promise.all([
    ask(root, ['--literal-pathspecs', 'ls-files', '-z', '--stage', '--', under || '.'], context),
    ask(
      root,
      ['config', '-z', '--get-regexp', String.raw`^core\.(ignorecase|excludesfile|filemode)$`],
      context,
    ),
  ]);
  const configFiles = [
    join(configHome, 'git', 'config'),
    join(home, '.gitconfig'),
    join(commonFolder, 'config'),
  ];
  const isGitUsable = index !== undefined;
  const settings = new Map(isGitUsable ? printedSettings(config ?? '') : configFiles.flatMap(coreSettings));
  const ignoresCase =
    settings.has('ignorecase') && /^(?:true|yes|on|1)$/i.test(settings.get('ignorecase') ?? 'true');
  const globalExcludes = settings.get('excludesfile')?.replace(/^~(?=[\\/])/, () => home);

  const keyOf = (path: string): string => asGitSpells(ignoresCase ? path.toLowerCase() : path);
  const modes = new Map<string, string>();
  for (const line of index?.split('\0') ?? [])
    modes.set(keyOf(line.slice(line.indexOf('\t') + 1)), line.slice(0, 6));
  // Windows has no executable bit, and its drives give every file one under WSL, where git sets core.fileMode.
  const hasModesOnDisk =
    process.platform !== 'win32' && !/^(?:false|no|off|0)$/i.test(settings.get('filemode') ?? '');
  const executablesWithoutGit = new Set(
    isGitUsable || hasModesOnDisk ? [] : readExecutables(gitFolder, commonFolder).map(keyOf),
  );
  let folders: Set<string> | undefined;
  return {
    ignoresCase,
    excludeFiles: [
      {
        diskPath: resolve(root, globalExcludes ?? join(configHome, 'git', 'ignore')),
        name: 'core.excludesFile',
      },
      { diskPath: join(commonFolder, 'info', 'exclude'), name: '.git/info/exclude' },
    ],
    trackedMode: (path) => modes.get(keyOf(path)),
    isExecutable: (path, diskMode) =>
      hasModesOnDisk
        ? NO_REPOSITORY.isExecutable(path, diskMode)
        : modes.get(keyOf(path)) === '100755' || executablesWithoutGit.has(keyOf(path)),
    holdsTracked(folder) {
      folders ??= new Set([...modes.keys()].flatMap(foldersAbove));
      return folders.has(keyOf(folder));
    },
  };
}

/** What a git command prints; undefined when git is missing or refuses. */
async function ask(
  root: string,
  args: string[],
  { signal, warn }: SourceContext,
): Promise<string | undefined> {
  try {
    const { exitCode, stdout, stderr } = await readWithGit(root, [`--work-tree=${root}`, ...args], {
      signal,
    });
    if (exitCode === 0) return stdout.toString();
    if (args.includes('ls-files')) {
      const reason = stderr.split('\n')[0]?.replace(/^fatal: /, '');
      const remedy =
        'Ignore rules were applied to tracked files too; make `git status` work there to mend that.';
      warn({ code: 'git-unusable', message: `git could not list the tracked files (${reason}). ${remedy}` });
    }
  } catch (error) {
    if (!(error instanceof EmbedacodeError) || error.code !== 'git-missing') throw error;
  }
  return undefined;
}

/** Reads what `git config -z` prints. A key that stands alone has no value, and means true. */
function printedSettings(output: string): [key: string, value: string | undefined][] {
  return output.split('\0').map((item) => {
    const [key = '', value] = item.replace(/^core\./, '').split('\n');
    return [key, value];
  });
}

/** Without git, the settings that matter here are read from its config files. */
function coreSettings(diskPath: string): [string, string][] {
  const sections = readText(diskPath).match(/^\s*\[core\][^[]*/gim) ?? [];
  const lines = sections
    .join('\n')
    .matchAll(/^\s*(ignorecase|excludesfile|filemode)\s*=\s*"?([^"#;\r\n]*)/gim);
  return [...lines].map(([, key = '', value = '']) => [
    key.toLowerCase(),
    value.trim().replaceAll('\\\\', '\\'),
  ]);
}

function readExecutables(gitFolder: string, commonFolder: string): string[] {
  const isSha256 = /^\s*objectformat\s*=\s*sha256/im.test(readText(join(commonFolder, 'config')));
  return executablesInIndex(readBytes(join(gitFolder, 'index')), isSha256 ? 32 : 20);
}

function readText(diskPath: string): string {
  return readBytes(diskPath).toString();
}

/** Empty for anything but a readable regular file: reading a pipe would hang. */
function readBytes(diskPath: string): Buffer {
  try {
    return statOf(diskPath)?.isFile() ? readFileSync(diskPath) : Buffer.alloc(0);
  } catch {
    return Buffer.alloc(0);
  }
}
