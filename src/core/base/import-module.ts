/**
 * `import()`, for plugins and for packages that are only ES modules. The build keeps this file out of the bundle,
 * because code that starts from V8's code cache cannot import.
 */
export function importModule(specifier: string): Promise<unknown> {
  return import(specifier);
}
