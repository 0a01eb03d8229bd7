import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CustomLanguage } from '../../analyse/languages/custom-language.js';
import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError, messageOf } from '../../format/base/errors.js';
import type { Plugin } from '../base/plugin.js';
import type { Warn } from '../base/report.js';

const MEMBER_TYPES: Record<keyof Plugin, string> = {
  name: 'string',
  languages: 'object',
  transformFile: 'function',
  tokenClasses: 'function',
  annotateFile: 'function',
  css: 'string',
  transformHtml: 'function',
};

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const LANGUAGE_MEMBERS: Record<keyof CustomLanguage, [expected: string, fits: (value: unknown) => boolean]> =
  {
    id: ['a name', isText],
    grammar: ['an object or a function', (value) => Object(value) === value],
    title: ['a string', (value) => value === undefined || isText(value)],
    files: ['a list of globs', (value) => value === undefined || isTextList(value)],
    requires: ['a list of Prism ids', (value) => value === undefined || isTextList(value)],
    detect: ['a function', (value) => value === undefined || typeof value === 'function'],
  };

const REMEDY = 'A plugin is an object such as { name: "mine", transformFile() {} }: see docs/api.md.';

export async function loadPlugins(given: readonly (Plugin | string)[], warn: Warn): Promise<Plugin[]> {
  const plugins: Plugin[] = [];
  for (const [position, item] of given.entries()) {
    const plugin = typeof item === 'string' ? await importPlugin(item) : item;
    plugins.push(checkPlugin(plugin, typeof item === 'string' ? item : `plugins[${position}]`, warn));
  }
  return plugins;
}

async function importPlugin(path: string): Promise<unknown> {
  try {
    if (!existsSync(path)) throw new Error('it does not exist');
    return ((await import(pathToFileURL(resolve(path)).href)) as { default?: unknown }).default;
  } catch (cause) {
    throw new EmbedacodeError(
      'plugin-failed',
      `Cannot load the plugin ${path}: ${messageOf(cause).replace(/\.$/, '')}.`,
      {
        remedy: 'Give the path of a JavaScript module whose default export is the plugin.',
        cause,
      },
    );
  }
}

function checkPlugin(value: unknown, label: string, warn: Warn): Plugin {
  const refuse = (problem: string): never => {
    throw new EmbedacodeError('plugin-failed', `The plugin ${label} ${problem}.`, { remedy: REMEDY });
  };
  if (typeof value !== 'object' || value === null)
    return refuse('is not an object, or not the default export');
  const plugin = value as Plugin;
  if (!plugin.name) refuse('has no name');
  for (const [key, member] of Object.entries(plugin)) {
    const expected = MEMBER_TYPES[key as keyof Plugin];
    const hint = expected ? '' : didYouMean(key, Object.keys(MEMBER_TYPES));
    if (hint) warn({ code: 'unknown-key', message: `The plugin ${label} has no hook "${key}".${hint}` });
    if (expected && member !== undefined && typeof member !== expected)
      refuse(`has a "${key}" that is no ${expected}`);
  }
  const { languages = [] } = plugin;
  if (!Array.isArray(languages)) refuse('must give "languages" as a list');
  for (const [position, language] of languages.entries()) {
    for (const [key, [expected, fits]] of Object.entries(LANGUAGE_MEMBERS)) {
      if (!fits(language?.[key as keyof CustomLanguage]))
        refuse(`must give languages[${position}].${key} as ${expected}`);
    }
  }
  return plugin;
}
