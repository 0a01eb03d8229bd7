import { didYouMean } from '../../format/base/did-you-mean.js';
import { configError, placeOf, type Key } from './config-error.js';

/** The part of JSON Schema that the manifest's schema uses. */
export interface Shape {
  type?: string;
  enum?: unknown[];
  const?: unknown;
  anyOf?: Shape[];
  minimum?: number;
  minLength?: number;
  items?: Shape;
  properties?: Record<string, Shape>;
  required?: string[];
  additionalProperties?: Shape | boolean;
}

const TYPE_NAMES: Record<string, string> = {
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  integer: 'a whole number from 1',
};

/**
 * Throws for a wrong value and warns of an unknown key, as a manifest's validation does. That one uses zod,
 * which would take a tenth of the script's size.
 */
export function checkShape(
  value: unknown,
  shape: Shape,
  warn: (text: string) => void,
  keys: Key[] = [],
): void {
  const options = shape.anyOf ?? [shape];
  const fitting = options.find((option) => fits(value, option));
  if (!fitting) {
    const hint = typeof value === 'string' ? didYouMean(value, (shape.enum ?? []).map(String)) : '';
    throw configError(
      keys,
      `expected ${options.map(nameOf).join(' or ')}, but found ${describe(value)}.${hint}`,
    );
  }
  if (typeof value !== 'object' || !value) return;
  const { items, properties = {}, required = [], additionalProperties } = fitting;
  for (const [name, inner] of Object.entries(value)) {
    const innerKeys = [...keys, items ? Number(name) : name];
    const innerShape = items ?? (Object.hasOwn(properties, name) ? properties[name] : additionalProperties);
    if (typeof innerShape === 'object') checkShape(inner, innerShape, warn, innerKeys);
    else warn(`${placeOf(...innerKeys)}: unknown key "${name}".${didYouMean(name, Object.keys(properties))}`);
  }
  const missing = required.find((name) => !(name in value));
  if (missing) throw configError([...keys, missing], `"${missing}" is missing.`);
}

function fits(value: unknown, shape: Shape): boolean {
  const choices = choicesOf(shape);
  if (choices) return choices.includes(value);
  if (shape.type === 'integer')
    return Number.isInteger(value) && Number(value) >= (shape.minimum ?? -Infinity);
  if (shape.minLength && value === '') return false;
  return value !== null && shape.type === (Array.isArray(value) ? 'array' : typeof value);
}

function choicesOf(shape: Shape): unknown[] | undefined {
  return 'const' in shape ? [shape.const] : shape.enum;
}

function nameOf(shape: Shape): string {
  const choices = choicesOf(shape)?.map((choice) => JSON.stringify(choice));
  if (shape.minLength) return 'a path or a glob';
  return choices?.join(' or ') ?? TYPE_NAMES[shape.type ?? ''] ?? `a ${shape.type}`;
}

/** Long strings are not repeated: one could be a URL with a token in it. */
function describe(value: unknown): string {
  if (typeof value === 'string' && value.length > 24) return 'a string';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value ? 'an object' : JSON.stringify(value);
}
