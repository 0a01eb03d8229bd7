import type { NamedFile } from '../../analyse/analyser.js';
import { STYLE_LEVEL_SEPARATOR } from '../../format/text/token-runs.js';
import { callHook } from '../base/call-hook.js';
import { Memo } from '../base/memo.js';
import type { Plugin } from '../base/plugin.js';

/** Passes a file's token styles through each plugin's `tokenClasses`. */
export function restyleWithPlugins(styles: string[], file: NamedFile, plugins: readonly Plugin[]): string[] {
  let restyled = styles;
  for (const plugin of plugins.filter(({ tokenClasses }) => tokenClasses)) {
    // Many styles share a level, and the hook is promised one call for each kind of token.
    const levels = new Memo();
    const restyleLevel = (level: string): string =>
      levels.get(level, () => askForClasses(plugin, level, file));
    restyled = restyled.map((style) => {
      if (style === '') return style;
      return style.split(STYLE_LEVEL_SEPARATOR).map(restyleLevel).filter(Boolean).join(STYLE_LEVEL_SEPARATOR);
    });
  }
  return restyled;
}

function askForClasses(plugin: Plugin, level: string, { path, language }: NamedFile): string {
  return callHook(plugin, 'tokenClasses', path, () => {
    const classes = plugin.tokenClasses?.(level.split(' '), { path, language }) ?? level.split(' ');
    if (!Array.isArray(classes)) throw new Error('it must return a list or nothing, and cannot be async.');
    if (classes.some((name) => typeof name !== 'string' || !/^[^\s>]+$/.test(name)))
      throw new Error('each class must be a name without spaces or ">".');
    return classes.join(' ');
  });
}
