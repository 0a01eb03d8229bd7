import type { Plugin } from './plugin.js';
import { sha256 } from './sha256.js';

/**
 * A hash of what plugins add to a snapshot, by which `--check` tells that one has changed. It covers the
 * results of `annotateFile`. What the other hooks give depends on our own release too, so their code stands
 * in for it. The results of `transformFile` are files, which are compared themselves.
 */
export class PluginDigest {
  readonly #results = new Set<string>();

  addResult(plugin: Plugin, path: string, result: unknown): void {
    this.#results.add(sha256([describe([plugin.name, path, result])]));
  }

  /** Undefined without plugins. */
  finish(plugins: readonly Plugin[]): string | undefined {
    if (plugins.length === 0) return undefined;
    const code = plugins.map(({ languages, tokenClasses, transformHtml }) => [
      languages,
      tokenClasses,
      transformHtml,
    ]);
    return sha256([describe(code), ...[...this.#results].sort()]).slice(0, 32);
  }
}

/** JSON that also holds functions and regular expressions, and survives a grammar that contains itself. */
function describe(root: unknown): string {
  const seen = new Map<unknown, number>();
  return JSON.stringify(root, (_, value: unknown) => {
    // A checkout on Windows may give the same code other line ends.
    if (typeof value === 'function') return String(value).replaceAll('\r\n', '\n');
    if (value instanceof RegExp || typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null) return value;
    if (seen.has(value)) return `object ${seen.get(value)}`;
    seen.set(value, seen.size);
    return value;
  });
}
