import { parse } from 'jsonc-parser';
import type { ProjectFiles } from '../../language.js';

export type Json = Partial<Record<string, unknown>>;

/** As much of a JSON file as can be read, comments and all. */
export function readJson(path: string, project: ProjectFiles): Json {
  return project.cached(`json ${path}`, () => asObject(parse(project.text(path) ?? '')));
}

export function asObject(value: unknown): Json {
  return typeof value === 'object' && value !== null ? (value as Json) : {};
}

/** Every string in a value, however deep, in order. */
export function stringsIn(value: unknown): string[] {
  return typeof value === 'string' ? [value] : Object.values(asObject(value)).flatMap(stringsIn);
}

/** What a table such as `paths` or `exports` maps a specifier to. The longest start before a `*` wins. */
export function mapSpecifier(table: Json, specifier: string): string[] {
  if (Object.hasOwn(table, specifier)) return stringsIn(table[specifier]);
  const patterns = Object.keys(table).sort((a, b) => b.indexOf('*') - a.indexOf('*'));
  for (const pattern of patterns) {
    const [start = '', end] = pattern.split('*');
    if (end === undefined || !specifier.startsWith(start) || !specifier.slice(start.length).endsWith(end))
      continue;
    const middle = specifier.slice(start.length, specifier.length - end.length);
    return stringsIn(table[pattern]).map((target) => target.split('*').join(middle));
  }
  return [];
}
