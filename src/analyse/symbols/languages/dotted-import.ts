import type { ImportTarget } from '../language.js';

/** For imports that name packages and types from the root, such as `org.acme.Shop` or `Acme\Shop`. */
export function resolveDottedImport(specifier: string): ImportTarget {
  return { package: '', members: specifier.replace(/^global::/, '').match(/[^\s.\\`]+/g) ?? [] };
}
