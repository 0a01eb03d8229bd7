import { baseName } from '../../../format/base/tree-path.js';
import type { Finding } from './finding.js';
import { isPlaceholder, isPlaceholderToken, looksRandom } from './placeholders.js';

/**
 * `.env`, `.env.local`, `prod.env` and Cloudflare's `.dev.vars`, with whatever a file manager or an editor
 * adds to the name of a copy: `.env copy`, `.env (1)`, `.env2`, `.env~`, `#.env#`, `.env.swp`, `.envbak`.
 */
const ENV_NAME = /(?:\.env|\.dev\.vars)(?:bak|backup|copy|old|local|dev|prod)?(?![a-z])/i;
/** Files of the same form that are written to be shared, so only a generated secret counts in them. */
const SHARED_NAME =
  /(?<![a-z])(?:examples?|samples?|template|tmpl|tpl|dist|defaults?|schema)(?![a-z])|^\.(?:envrc|flaskenv)$/i;
const OTHER_SHARED_NAME = /^(?:\.envrc|\.flaskenv|(?:dot)?env[._-](?:example|sample|template|dist))$/i;
/** `vite.env.d.ts` is code about the environment, not a copy of it. */
const CODE_NAME = /\.(?:[cm]?[jt]sx?|py|rb|php|go|rs|java|cs|md|html?|map|snap)$/i;

const ASSIGNMENT =
  /^[ \t]*(#[ \t]*)?(?:(?:export|set)[ \t]+|\$env:)?([A-Za-z_][\w.-]{0,200})[ \t]*(?:=|:[ \t])(.*)/gim;
const SECRET_KEY = /secret|token|passw|pwd|key|credential|auth/i;
const PUBLIC_KEY = /public|publishable|site_?key|_(?:id|url|uri|path|file)$/i;
const MAX_VALUE_CHARACTERS = 1_000;

/** The first value in a `.env` file, or the first generated secret in a template for one. */
export function findEnvValue(path: string, text: string): Finding | undefined {
  const name = baseName(path);
  if (!(ENV_NAME.test(name) || OTHER_SHARED_NAME.test(name)) || CODE_NAME.test(name)) return undefined;
  const isShared = SHARED_NAME.test(name);
  for (const { 1: commentMark, 2: key = '', 3: rest = '', index } of text.matchAll(ASSIGNMENT)) {
    const value = valueOf(rest.trim().slice(0, MAX_VALUE_CHARACTERS));
    if (value === '' || isPlaceholder(value)) continue;
    const isOrdinaryValue = !isShared && commentMark === undefined;
    if (isOrdinaryValue || isGeneratedSecret(key, value)) return { offset: index, rule: 'env-file' };
  }
  return undefined;
}

function valueOf(rest: string): string {
  const quoted = /^(["'`])(.*?)\1(?:$|\s)/.exec(rest);
  return quoted ? (quoted[2] ?? '').trim() : rest.replace(/(?:^|\s)#(?:\s.*)?$/, '').trim();
}

function isGeneratedSecret(key: string, value: string): boolean {
  return SECRET_KEY.test(key) && !PUBLIC_KEY.test(key) && looksRandom(value) && !isPlaceholderToken(value);
}
