import { EmbedacodeError, messageOf } from '../../format/base/errors.js';
import type { Plugin } from './plugin.js';

/** Runs a plugin's code, and turns its failure, at once or later, into an error that names plugin and file. */
export function callHook<T>(plugin: Plugin, hook: keyof Plugin, path: string | undefined, call: () => T): T {
  const fail = (cause: unknown): never => {
    throw pluginFailure(plugin, hook, path, cause);
  };
  try {
    const result = call();
    return result instanceof Promise ? (result.catch(fail) as T) : result;
  } catch (error) {
    return fail(error);
  }
}

export function pluginFailure(
  plugin: Plugin,
  hook: keyof Plugin,
  path: string | undefined,
  cause: unknown,
): EmbedacodeError {
  // Not `causeOf`: its "it does not exist" would hide which file the plugin failed to find.
  const where = path === undefined ? hook : `${hook} on ${path}`;
  return new EmbedacodeError(
    'plugin-failed',
    `The plugin "${plugin.name}" failed in ${where}: ${messageOf(cause)}`,
    {
      remedy: 'Mend the plugin, or run without it.',
      cause,
    },
  );
}
