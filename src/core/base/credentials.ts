import { decodeLeniently } from '../../analyse/remote/decode-leniently.js';

/** A URL for messages. The query goes too, since signed links carry their token there. */
export function publicUrl(url: URL): string {
  return url.origin + url.pathname;
}

/** Every part of a URL that could be a credential, as written and decoded. */
export function secretsIn(url: URL): string[] {
  // Beside a password, a short user name is no token, and hiding it would garble ordinary words.
  const mayBeToken = url.protocol.startsWith('http') && (!url.password || url.username.length >= 12);
  const user = mayBeToken ? url.username : '';
  return [url.search.slice(1), url.password, user].flatMap((part) => [part, decodeLeniently(part)]);
}

/** What a host or git said, made fit for a message: one short line, with no secret and no terminal control. */
export function quoteSafely(text: string, secrets: readonly (string | undefined)[]): string {
  const longestFirst = secrets
    .filter((secret): secret is string => !!secret)
    .sort((a, b) => b.length - a.length);
  return longestFirst
    .reduce((rest, secret) => rest.replaceAll(secret, '***'), text)
    .replace(/(https?:\/\/)[^/\s]*@/g, '$1')
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim()
    .slice(0, 300)
    .replace(/\.$/, '');
}
