import { join } from 'node:path';
import { isatty } from 'node:tty';
import { baseName } from '../../../format/base/tree-path.js';
import { secretsIn } from '../../base/credentials.js';
import type { GitRemote } from '../../../analyse/remote/remote.js';
import { tooLargeToFetch, TRANSFER_LIMITS } from '../commit/repository-host.js';
import { stalled, stallTimeoutMs } from '../http/network-faults.js';
import { withRetries } from '../http/outage.js';
import type { SourceContext } from '../source-tree.js';
import { conditionalConfig } from './conditional-config.js';
import { explainFetchFailure } from './git-faults.js';
import { runGit } from './run-git.js';

export interface RemoteCommand {
  command: string[];
  refspecs: string[];
  /** Asks for git's trace of what the server sent, in place of the command's output. */
  givesTrace?: boolean;
}

const TRACE_LINE = /^.* packet: .*\n/gm;
const RECEIVED = /Receiving objects:[^\r\n]*?, ([\d.]+) (bytes|KiB|MiB|GiB)/g;
const UNITS = ['bytes', 'KiB', 'MiB', 'GiB'];

const NO_PROMPTS = {
  GIT_TERMINAL_PROMPT: '0',
  GCM_INTERACTIVE: 'never',
  SSH_ASKPASS: '',
  SSH_ASKPASS_REQUIRE: 'never',
};

/**
 * Runs `git <command> -- <url> <refspecs>` in a repository of ours, with the user's own config and
 * credentials, and gives what it printed.
 */
export async function talkToRemote(
  folder: string,
  remote: GitRemote,
  { command, refspecs, givesTrace }: RemoteCommand,
  context: SourceContext,
): Promise<string> {
  const url = remote.privateUrl?.() ?? remote.url;
  const secrets = remote.privateUrl ? secretsIn(new URL(url)) : [];
  const canPrompt = isatty(0) && isatty(2);
  const timeoutMs = stallTimeoutMs();
  const repository = [
    // Like `git clone`, it runs in the user's folder, where a relative path to a key or a helper leads.
    ...['-C', process.cwd(), `--git-dir=${join(folder, '.git')}`, `--work-tree=${folder}`],
    ...(await conditionalConfig(folder, baseName(remote.url).replace(/\.git$/, ''))),
  ];
  const variables = {
    ...(givesTrace && { GIT_TRACE_PACKET: '1' }),
    ...authorizationVariables(remote),
    GIT_HTTP_LOW_SPEED_LIMIT: '1',
    GIT_HTTP_LOW_SPEED_TIME: String(Math.ceil(timeoutMs / 1000)),
    // The user's insteadOf rules could turn a file:// URL into one that needs the network.
    ...(context.isOffline && { GIT_ALLOW_PROTOCOL: 'file' }),
    ...(!canPrompt && { ...NO_PROMPTS, ...(await batchModeSsh(repository, url)) }),
  };

  return withRetries(async () => {
    const stop = new AbortController();
    const signal = context.signal ? AbortSignal.any([context.signal, stop.signal]) : stop.signal;
    // At a terminal, silence may be a person typing a passphrase.
    const isTimed = !canPrompt && !url.startsWith('file:');
    const timer = isTimed ? setTimeout(() => stop.abort(stalled(remote.url)), timeoutMs) : undefined;
    const onOutput = (text: string): void => {
      timer?.refresh();
      const [, amount, unit = ''] = [...text.matchAll(RECEIVED)].at(-1) ?? [];
      if (!amount) return;
      const done = Math.round(Number(amount) * 1024 ** UNITS.indexOf(unit));
      if (done > TRANSFER_LIMITS.downloadBytes) stop.abort(tooLargeToFetch(remote.url));
      else context.progress({ phase: 'download', name: remote.url, done });
    };
    try {
      const args = [...repository, ...command, '--', url, ...refspecs];
      const result = await runGit(args, variables, { signal, onOutput, isDetached: !canPrompt });
      if (result.exitCode !== 0)
        throw explainFetchFailure(remote.url, result.stderr.replace(TRACE_LINE, ''), secrets);
      return givesTrace ? result.stderr : result.stdout.toString();
    } catch (error) {
      throw stop.signal.aborted ? stop.signal.reason : error;
    } finally {
      clearTimeout(timer);
    }
  }, context.signal);
}

/** Gives git a header through its environment, since any user of the machine can read its arguments. */
function authorizationVariables({ url, authorization }: GitRemote): NodeJS.ProcessEnv {
  if (!authorization) return {};
  const position = Number(process.env.GIT_CONFIG_COUNT) || 0;
  return {
    GIT_CONFIG_COUNT: String(position + 1),
    [`GIT_CONFIG_KEY_${position}`]: `http.${url}.extraHeader`,
    [`GIT_CONFIG_VALUE_${position}`]: `Authorization: ${authorization()}`,
  };
}

/** Tells ssh to ask nothing, unless the user has chosen the command: the variable would override that choice. */
async function batchModeSsh(repository: string[], url: string): Promise<NodeJS.ProcessEnv> {
  if (url.startsWith('file:') || process.env.GIT_SSH_COMMAND || process.env.GIT_SSH) return {};
  const configured = await runGit([...repository, 'config', '--get', 'core.sshCommand'], {});
  return configured.exitCode === 0 ? {} : { GIT_SSH_COMMAND: 'ssh -o BatchMode=yes' };
}
