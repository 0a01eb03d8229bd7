import type * as z from 'zod/mini';
import type { Placed } from '../../analyse/base/author-options.js';
import { didYouMean, nearest } from '../../format/base/did-you-mean.js';
import { EmbedacodeError, type ErrorCode } from '../../format/base/errors.js';
import type { Warn } from '../base/report.js';
import { seemsToHoldBack } from './hold-back-keys.js';
import { NESTED_KEYS } from './schema.js';

type Key = string | number;
type Place = Placed<unknown>['place'];

/** Checks a value against a schema. A wrong value is an error and an unknown key a warning, each with its place. */
export function validate<T>(
  schema: z.ZodMiniObject,
  value: unknown,
  { place, code, warn }: { place: Place; code: ErrorCode; warn: Warn },
): Placed<T> {
  const result = schema.safeParse(value);
  if (result.success) {
    for (const keys of droppedKeys(value, result.data, [])) {
      const known = NESTED_KEYS[keys.slice(0, -1).findLast(isName) ?? ''] ?? Object.keys(schema.shape);
      const key = String(keys.at(-1));
      const keysHere = keys.length > 1 ? ` The keys here are ${known.join(', ')}.` : '';
      const hint = didYouMean(key, known) || keysHere;
      const message = `${place(...keys)}: unknown key "${key}".${hint}`;
      // Beside a lock, a passphrase that is ignored gives nothing away: the real one is still asked for.
      const isLocked = ['lockFrom', 'lock'].some((name) => valueAt(value, [name]) !== undefined);
      if (seemsToHoldBack(key, known) && !(isLocked && /^pass/i.test(key)))
        throw new EmbedacodeError(code, message, {
          remedy:
            'Write lockFrom or upTo to hold stages back, lock for single ones, and exclude or include for files. Without that, they would go out.',
        });
      warn({ code: 'unknown-key', message });
    }
    return { ...(result.data as T), place };
  }
  const { keys, expected, choices } = explain(result.error.issues, []);
  const found = valueAt(value, keys);
  const name = String(keys.at(-1));
  let hint = '';
  if (typeof found === 'string') hint = didYouMean(found, choices);
  else if (found === undefined) {
    const misspelt = nearest(name, Object.keys(valueAt(value, keys.slice(0, -1)) ?? {}));
    if (misspelt !== undefined) hint = ` Is "${misspelt}" meant to be "${name}"?`;
  }
  const problem =
    found === undefined ? `"${name}" is missing` : `expected ${expected}, but found ${describe(found)}`;
  const example = EXAMPLES.get(keys.findLast(isName) ?? '');
  throw new EmbedacodeError(code, `${place(...keys)}: ${problem}.${hint}`, {
    remedy: `Set it to ${expected}.${example ? ` For example: ${example}` : ''}`,
  });
}

/** `files[0].marks`. */
export function formatKeys(keys: readonly Key[]): string {
  return keys
    .map((key) => (isName(key) ? `.${key}` : `[${key}]`))
    .join('')
    .replace(/^\./, '');
}

const EXAMPLES = new Map([
  ['stages', '"stages": [{ "title": "Start", "ref": "step-1" }]'],
  ['tour', '"tour": [{ "file": "app.js", "lines": "3-5", "description": "…" }]'],
  ['notes', '"notes": [{ "lines": "12", "text": "…" }]'],
  ['marks', '"marks": "{1,3-4} ins={5}"'],
  ['lines', '"lines": "10-42"'],
]);

const TYPE_NAMES: Record<string, string> = {
  string: 'a string',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
  int: 'a whole number',
  number: 'a number',
};

interface Explanation {
  keys: Key[];
  expected: string;
  choices: string[];
}

function explain([issue]: readonly z.core.$ZodIssue[], parentKeys: Key[]): Explanation {
  const keys = [...parentKeys, ...((issue?.path ?? []) as Key[])];
  const expecting = (expected: string, choices: string[] = []): Explanation => ({ keys, expected, choices });
  switch (issue?.code) {
    case 'invalid_union': {
      const branches = issue.errors.map((issues) => explain(issues, keys));
      // The branch that got furthest is the one that the author meant.
      const deeper = branches.find((branch) => branch.keys.length > keys.length);
      return deeper ?? expecting(branches.map((branch) => branch.expected).join(' or '));
    }
    case 'invalid_value':
      return expecting(
        issue.values.map((value) => JSON.stringify(value)).join(' or '),
        issue.values.map(String),
      );
    case 'invalid_type':
      return expecting(TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`);
    default:
      return expecting(
        issue && 'origin' in issue && issue.origin === 'string'
          ? 'a path or a glob'
          : 'a whole number from 1',
      );
  }
}

/** The keys of `input` that parsing left out of `output`. */
function droppedKeys(input: unknown, output: unknown, keys: Key[]): Key[][] {
  if (input === output || typeof input !== 'object' || !input || typeof output !== 'object' || !output)
    return [];
  return Object.entries(input).flatMap(([name, value]) => {
    const key = Array.isArray(input) ? Number(name) : name;
    if (Object.hasOwn(output, key)) return droppedKeys(value, valueAt(output, [key]), [...keys, key]);
    return value === undefined ? [] : [[...keys, key]];
  });
}

function valueAt(root: unknown, keys: readonly Key[]): unknown {
  return keys.reduce<unknown>((value, key) => (value as Record<Key, unknown> | undefined)?.[key], root);
}

/** Long strings are not repeated: one could be a URL with a token in it. */
function describe(value: unknown): string {
  if (typeof value === 'string') return value.length > 24 ? 'a string' : JSON.stringify(value);
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value).slice(0, 24);
}

function isName(key: Key): key is string {
  return typeof key === 'string';
}
