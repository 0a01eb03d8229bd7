import { configError } from './config-error.js';

/**
 * An element's config, from its property, else its attribute, else a child script. As JSON it is a copy,
 * free of a framework's proxies and of later changes. Throws a ConfigError.
 */
export function configJson(host: HTMLElement, property: unknown): string | undefined {
  const script = host.querySelector(':scope > script[type="application/json"]');
  const config = property ?? host.getAttribute('config') ?? script?.textContent ?? undefined;
  // This is what React and Vue write when the element has no such property yet.
  if (config === '[object Object]') {
    throw configError(
      [],
      'an object was set as an attribute. Load the script before the element is rendered.',
    );
  }
  if (typeof config === 'string') return config;
  try {
    // Bytes would become an object with a key for each.
    return JSON.stringify(config, (_key, value: unknown) => (ArrayBuffer.isView(value) ? [] : value));
  } catch {
    throw configError([], 'it must be plain data, as JSON is.');
  }
}
