import { GITHUB_COM } from '../../../analyse/remote/remote.js';
import { EmbedacodeError } from '../../../format/base/errors.js';

export interface Token {
  value: string;
  /** Where it came from, for messages. */
  source: string;
}

/** Each variable with the servers that it is meant for. The first one that is set wins. */
const TOKEN_VARIABLES: [name: string, isMeantFor: (server: string) => boolean][] = [
  ['GH_ENTERPRISE_TOKEN', isOwnEnterprise],
  ['GITHUB_ENTERPRISE_TOKEN', isOwnEnterprise],
  ['GH_TOKEN', (server) => server === (isTenant(defaultServer()) ? defaultServer() : jobServer())],
  ['GITHUB_TOKEN', (server) => server === jobServer()],
];

/** The server of a source that names none. */
export function defaultServer(): string {
  return urlIn('GH_HOST')?.origin ?? jobServer();
}

/** The GitHub server at `host`, if it is known to be one. */
export function serverAt(host: string): string | undefined {
  const name = host.toLowerCase();
  if (name === 'github.com' || name === 'www.github.com') return GITHUB_COM;
  const named = [jobServer(), defaultServer()].find((server) => new URL(server).host === name);
  return named ?? (isTenant(`https://${name}`) ? `https://${name}` : undefined);
}

/** The base of a server's API, without a final slash. */
export function apiOf(server: string): string {
  const override = server === jobServer() ? urlIn('GITHUB_API_URL') : undefined;
  if (override) return override.origin + override.pathname.replace(/\/+$/, '');
  return server === GITHUB_COM || isTenant(server) ? server.replace('//', '//api.') : `${server}/api/v3`;
}

export function tokenFor(server: string): Token | undefined {
  for (const [source, isMeantFor] of TOKEN_VARIABLES) {
    const value = process.env[source]?.trim();
    if (value && isMeantFor(server)) return { value, source };
  }
  return undefined;
}

/** How to pass a token that will reach `server`, as the start of a sentence. */
export function howToPassToken(server: string): string {
  const setToken = 'GITHUB_TOKEN or GH_TOKEN to a token';
  return server === jobServer() ? `Set ${setToken}` : `Set GITHUB_SERVER_URL to ${server} and ${setToken}`;
}

/** Actions names the server that runs the job, and hands out tokens for that server alone. */
function jobServer(): string {
  return urlIn('GITHUB_SERVER_URL')?.origin ?? GITHUB_COM;
}

function isTenant(server: string): boolean {
  return /^https:\/\/[a-z\d-]+\.ghe\.com$/.test(server);
}

function isOwnEnterprise(server: string): boolean {
  return server !== GITHUB_COM && !isTenant(server) && [jobServer(), defaultServer()].includes(server);
}

function urlIn(variable: string): URL | undefined {
  const value = process.env[variable]?.trim();
  if (!value) return undefined;
  const url = value.includes('://') ? value : `https://${value}`;
  if (/^https?:/i.test(url) && URL.canParse(url)) return new URL(url);
  throw new EmbedacodeError('bad-option', `${variable} is not an http or https URL.`, {
    remedy: `Correct ${variable}, or unset it.`,
  });
}
