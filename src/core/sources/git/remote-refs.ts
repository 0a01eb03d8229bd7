import type { RemoteCommand } from './talk-to-remote.js';

type Talk = (command: RemoteCommand) => Promise<string>;

/** The branches and tags of a remote: object ids by full name. `name^{}` is the commit of an annotated tag. */
export async function listBranchesAndTags(talk: Talk): Promise<Map<string, string>> {
  // Only these flags narrow what the server sends. Patterns are applied after every pull request has come.
  return readListing(await talk({ command: ['ls-remote', '--heads', '--tags'], refspecs: [] }));
}

/**
 * Where one other ref points, such as `HEAD` or `refs/pull/7/head`. `ls-remote` can only find that out by
 * listing all refs, and a busy repository has 100,000. `fetch` asks for just the start of a pattern, so
 * this fetches a pattern that matches nothing, and reads the server's answer from git's trace.
 */
export async function lookUpRef(fullName: string, talk: Talk): Promise<string | undefined> {
  const trace = await talk({
    command: ['-c', 'maintenance.auto=false', 'fetch', '--no-tags', '--no-recurse-submodules'],
    refspecs: [`${fullName}*/none:refs/none/*`],
    givesTrace: true,
  });
  const answers = [...trace.matchAll(/ packet: +\w+< ([\da-f]{40,64}) ([^\s\\]+)/g)];
  const id = answers.find(([, , name]) => name === fullName)?.[1];
  // A "dumb" HTTP server leaves no trace, so only the full listing can say that the ref is missing.
  return id ?? readListing(await talk({ command: ['ls-remote'], refspecs: [fullName] })).get(fullName);
}

function readListing(printed: string): Map<string, string> {
  const rows = [...printed.matchAll(/^([\da-f]+)\t(.+)$/gm)];
  return new Map(rows.map(([, id = '', name = '']) => [name, id]));
}
