import { spawn } from 'node:child_process';
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { dirname } from 'node:path';
import { EmbedacodeError } from '../../../format/base/errors.js';
import { throwIfAborted } from '../../base/abort.js';
import { systemCode } from '../../base/system-errors.js';

export interface GitResult {
  exitCode: number;
  stdout: Buffer;
  stderr: string;
}

export interface GitOptions {
  input?: string;
  signal?: AbortSignal;
  /** Called whenever git prints: with the text for stderr, and with `''` for stdout. */
  onOutput?(stderrText: string): void;
  /** Cuts git off from the terminal, which ssh would otherwise open by itself to ask a question. */
  isDetached?: boolean;
}

/** A hook that calls us has these set for its own repository, which need not be the one asked for. */
const REPOSITORY_VARIABLES = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX|NAMESPACE)$/;

/**
 * Runs a git command that only reads, in an absolute `folder`. The repository may be someone else's,
 * so no program that its config names is run: no file monitor, no pager, and no fetch of missing objects.
 */
export function readWithGit(folder: string, args: string[], options: GitOptions = {}): Promise<GitResult> {
  const guarded = ['--no-pager', '-c', 'core.fsmonitor=false', '-C', folder, ...args];
  return runGit(
    guarded,
    { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none', GIT_OPTIONAL_LOCKS: '0' },
    options,
  );
}

/** Runs git and collects what it prints. A failing command is a result, not an error. */
export function runGit(
  args: string[],
  variables: NodeJS.ProcessEnv,
  options: GitOptions = {},
): Promise<GitResult> {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  // On Windows a detached program gets a console window of its own.
  const detached = !!options.isDetached && process.platform !== 'win32';
  return new Promise<GitResult>((resolve, reject) => {
    throwIfAborted(options.signal);
    const child = spawn('git', args, {
      // Windows looks for a program in the working folder first, and a source could hold a git.exe.
      cwd: dirname(process.execPath),
      env: { ...Object.fromEntries(inherited), LC_ALL: 'C', ...variables },
      detached,
      windowsHide: true,
    });
    const stdout: Buffer[] = [];
    let stderr = '';
    const abort = (): void => stop(child, detached);
    options.signal?.addEventListener('abort', abort);
    child.stdout.on('data', (chunk: Buffer) => {
      stdout.push(chunk);
      options.onOutput?.('');
    });
    child.stderr.setEncoding('utf8').on('data', (chunk: string) => {
      stderr += chunk;
      options.onOutput?.(chunk);
    });
    // git may exit before it has read its input; the exit code tells why.
    child.stdin.on('error', () => {}).end(options.input);
    child.on('error', (error) => {
      // On Windows, a program that could not be started may never send `close`.
      options.signal?.removeEventListener('abort', abort);
      reject(error);
    });
    child.on('close', (code) => {
      options.signal?.removeEventListener('abort', abort);
      if (options.signal?.aborted) reject(options.signal.reason);
      else resolve({ exitCode: code ?? 1, stdout: Buffer.concat(stdout), stderr });
    });
  }).catch((error: unknown) => {
    throwIfAborted(options.signal);
    if (systemCode(error) !== 'ENOENT') throw error;
    throw new EmbedacodeError('git-missing', 'This source needs git, which is not on the PATH.', {
      remedy: 'Install git, or snapshot a plain folder or a GitHub URL.',
      cause: error,
    });
  });
}

/** The helpers that git starts, such as ssh, share its pipes and would keep them open. */
function stop(child: ChildProcessWithoutNullStreams, leadsGroup: boolean): void {
  try {
    if (leadsGroup && child.pid) process.kill(-child.pid);
    else child.kill();
  } catch {
    // It has ended already.
  }
  child.stdout.destroy();
  child.stderr.destroy();
}
