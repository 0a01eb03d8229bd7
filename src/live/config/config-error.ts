export type Key = string | number;

/** A fault that only the page's author can mend. Its message is English, and starts with the key. */
export class ConfigError extends Error {}

export function configError(keys: Key[], problem: string): ConfigError {
  return new ConfigError(`${placeOf(...keys)}: ${problem}`);
}

/** Such as `config.files[0].marks`. */
export function placeOf(...keys: Key[]): string {
  return ['config', ...keys.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))].join('');
}
