/** `<token>`, `[token]`, `{{token}}`, `${TOKEN}`, `$TOKEN`, `%TOKEN%`, `#{token}` or `%s`, as the whole value. */
const SLOT =
  /^(?:<[^<>]*>|\[[\w -]*\]|[$#%]?\{[^"]*\}|\$\(.*\)|\$(?:[A-Z_][A-Z\d_]*|[a-z_][A-Za-z_]*|\d)|%\w+%|%(?:\(\w+\))?[sv]|__\w+__)$/;
const BLANKED = /^(?:[a-z]+[-_]){0,3}(?:x{3,}|X{3,}|[*.…_?#•-]+)$|\.{3}$/;

/** In one case or capitalised, and not in any mix, so that a random token does not spell one by chance. */
const INSTRUCTIONS = [
  'your',
  'example',
  'placeholder',
  'change',
  'replace',
  'insert',
  'redacted',
  'dummy',
  'sample',
  'fake',
  'todo',
  'here',
];
const INSTRUCTION = new RegExp(
  INSTRUCTIONS.flatMap((word) => [
    word,
    word.toUpperCase(),
    word.charAt(0).toUpperCase() + word.slice(1),
  ]).join('|'),
);
const INSTRUCTION_PHRASE = new RegExp(
  `(?:^|[-_ ])(?:your|(?:${INSTRUCTIONS.join('|')})(?:me|this|it)?(?:$|[-_ ]))`,
  'i',
);

const STOCK_PASSWORD =
  /^(?:my|the|db|some|test|user|admin|root|super|top)?[-_]?(?:p[a@]ss(?:w[o0]?r?d)?|pwd?|secret|(?:access|api)?[-_]?(?:token|key)|test|guest|foo|bar|baz|abc|x-oauth-basic|)[-_]?(?:1|12|123|1234|12345|123456)?$/i;
const UNREACHABLE_HOST =
  /^(?:[\w-]+|127\.0\.0\.1|0\.0\.0\.0|(?:.*\.)?(?:example(?:\.(?:com|org|net))?|test|invalid|localhost))$/i;

/** Whether a value only marks the place where a reader is to put their own. */
export function isPlaceholder(value: string): boolean {
  return (
    SLOT.test(value) ||
    BLANKED.test(value) ||
    (/^[A-Za-z_ -]+$/.test(value) && INSTRUCTION_PHRASE.test(value))
  );
}

/** Whether something shaped like a token is filled with words or one repeated character. */
export function isPlaceholderToken(token: string): boolean {
  return /(.)\1{7}/.test(token) || INSTRUCTION.test(token);
}

/** Whether the password in a URL is one that tutorials and local set-ups use. */
export function isPlaceholderLogin(url: string): boolean {
  const [, user, password = '', host = ''] = /\/\/([^:/]*):([^@]*)@([\w.-]*)/.exec(url) ?? [];
  if (password === user || isPlaceholder(password) || STOCK_PASSWORD.test(password)) return true;
  if (/^[a-z_-]*(?:password|secret|token)[a-z_-]*$/i.test(password)) return true;
  // A strong password is worth withholding wherever it points, since it may be used elsewhere.
  return UNREACHABLE_HOST.test(host) && /^[a-z_-]{1,16}\d{0,3}$/.test(password);
}

/** Whether a value looks generated rather than typed: a long run in which letters and digits keep alternating. */
export function looksRandom(value: string): boolean {
  return (value.match(/[A-Za-z\d+/]{16,}/g) ?? []).some(
    (run) =>
      new Set(run).size >= 10 &&
      (run.match(/[a-z][A-Z\d]|[A-Z]\d|\d[A-Za-z]/g)?.length ?? 0) >= run.length / 6,
  );
}
