import type { Parts } from './protocol.js';

/** The parts that the present job asked for in vain. The page loads them, and runs the job again. */
export const missingParts = new Set<string>();

let provided: Parts = {};
const values = new Map<string, unknown>();

export function provideParts(parts: Parts): void {
  provided = parts;
}

/** The value of a part, if the page has loaded it. */
export function part<Value>(name: string): Value | undefined {
  if (!Object.hasOwn(provided, name)) missingParts.add(name);
  else if (!values.has(name)) values.set(name, provided[name]?.());
  return values.get(name) as Value | undefined;
}

/** For work that cannot be done without its part. */
export function requirePart<Value>(name: string): Value {
  const value = part<Value>(name);
  if (value === undefined) throw new Error(`live/${name}.js cannot be loaded from beside the script`);
  return value;
}
