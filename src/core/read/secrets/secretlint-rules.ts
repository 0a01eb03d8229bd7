import { isPlaceholder, isPlaceholderLogin, isPlaceholderToken } from './placeholders.js';

export interface RuleUse {
  /** Matches every text in which the rule can find something, and little else. It has no flags, since all are joined. */
  cue: RegExp;
  /** Takes what the rule matched. */
  isPlaceholder: (value: string) => boolean;
}

const token = (cue: RegExp): RuleUse => ({ cue, isPlaceholder: isPlaceholderToken });

/** The rules of secretlint's recommended preset that are run, by the end of their id. */
export const USED_RULES: Record<string, RuleUse> = {
  '1password': token(/ops_ey[A-Za-z\d+/=]{100}/),
  anthropic: token(/sk-ant-api0\d-[\w-]{90}/),
  aws: token(/(?:ACCESS|[Aa]ccess)_?(?:KEY|[Kk]ey)["']?\s*(?::|=>?)\s*["']?[A-Za-z\d/+=]{40}/),
  basicauth: { cue: /:\/\/[\w-]{1,256}:[\w-]{1,256}@/, isPlaceholder: isPlaceholderLogin },
  'database-connection-string': {
    cue: /:\/\/[^:/\s]{1,100}:[^@/\s]{1,200}@/,
    isPlaceholder: isPlaceholderLogin,
  },
  github: token(/gh[pousr]_\w{36}|github_pat_\w{82}/),
  linear: token(/lin_api_\w{32}/),
  npm: { cue: /npm_\w{36}|_authToken=[^$]|:x-oauth-basic@/, isPlaceholder: isPlaceholderNpmToken },
  openai: token(/T3BlbkFJ[\w-]{20}/),
  privatekey: { cue: /KEY(?: BLOCK)?-----[A-Za-z\d+/=\s\\]{100}/, isPlaceholder: (key) => /x{8}/i.test(key) },
  sendgrid: token(/SG\.\w{1,128}\.\w/),
  shopify: token(/shp(?:pa|ca|at|ss)_[A-Za-z\d]{32}/),
  slack: {
    cue: /x(?:ox[bpaor]|app)-[A-Za-z\d]{1,40}-|[Hh][Oo]{2}[Kk][Ss]\.[Ss][Ll]/,
    // The rule takes any words joined by hyphens. A real token has long numbers in it.
    isPlaceholder: (value) => isPlaceholderToken(value) || value.length < 24 || !/\d/.test(value),
  },
};

/** The preset's other rules, with why they are not run. */
export const UNUSED_RULES: Record<string, string> = {
  'filter-comments': 'A source can be someone else’s, so a comment in it cannot allow a secret.',
  gcp: 'It reads the disk and takes a key with no body for real. Our own checks find both kinds of file.',
};

function isPlaceholderNpmToken(value: string): boolean {
  // The rule takes the rest of an .npmrc line, or the next line when the value is empty.
  const bare = value.slice(0, 1_000).replace(/^["']|["' \t]+$/g, '');
  return (
    bare.length < 8 ||
    /^[\s;#]/.test(bare) ||
    isPlaceholder(bare) ||
    isPlaceholderToken(bare) ||
    /^[A-Z_]+$/.test(bare)
  );
}
