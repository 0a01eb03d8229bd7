import { generateKeyPairSync } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rules } from '@secretlint/secretlint-rule-preset-recommend';
import { describe, expect, test } from 'vitest';
import { findSecret } from '../../src/core/read/secrets/find-secret.ts';
import { UNUSED_RULES, USED_RULES } from '../../src/core/read/secrets/secretlint-rules.ts';
import {
  armour,
  GITHUB_TOKEN,
  login,
  noise,
  RSA,
  RSA_PEM,
  SAMPLES_BY_RULE,
  wrapped,
} from './fake-secrets.js';

const scan = (text, path = 'notes.txt') => findSecret({ path, bytes: Buffer.from(text), text });
const scanBinary = (bytes, path = 'data.bin') => findSecret({ path, bytes, text: undefined });
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

describe("secretlint's preset", () => {
  test('has no rule that lacks a cue and a sample, or a reason to be left out', () => {
    const names = rules.map(({ meta }) => meta.id.replace('@secretlint/secretlint-rule-', ''));
    expect(names.sort()).toEqual([...Object.keys(USED_RULES), ...Object.keys(UNUSED_RULES)].sort());
    expect(Object.keys(SAMPLES_BY_RULE)).toEqual(Object.keys(USED_RULES));
  });

  test('has no rule that reports more kinds of thing than its cue was written for', () => {
    const kinds = rules
      .map(({ meta, messages }) => [
        meta.id.replace('@secretlint/secretlint-rule-', ''),
        Object.keys(messages).length,
      ])
      .filter(([, count]) => count > 1);
    expect(Object.fromEntries(kinds)).toEqual({
      aws: 3,
      gcp: 2,
      npm: 3,
      slack: 2,
      'database-connection-string': 3,
    });
  });

  test.each(
    Object.entries(SAMPLES_BY_RULE).flatMap(([rule, samples]) =>
      samples.map((sample, index) => [rule, index, sample]),
    ),
  )('%s finds its sample %i', async (rule, _, sample) => {
    const [text, path] = [sample].flat();
    expect(await scan(`first\n\n${text}\n`, path)).toEqual({
      line: 3,
      rule: rule.replace('privatekey', 'private-key'),
    });
  });

  test.each([
    ['a disable comment', `// secretlint-disable\n${GITHUB_TOKEN}`, 2],
    ['a placeholder', `ghp_${'x'.repeat(36)}\n${GITHUB_TOKEN}`, 2],
    ['an escaped line end', JSON.stringify({ output: `token:\n${GITHUB_TOKEN}` }), 1],
    ['a switch to UTF-16', `first\n${Buffer.from(GITHUB_TOKEN, 'utf16le')}`, 2],
    ['megabytes of code', `${'let a = 1;\n'.repeat(300_000)}${GITHUB_TOKEN}`, 300_001],
  ])('finds a token after %s', async (_, text, line) => {
    expect(await scan(text)).toEqual({ line, rule: 'github' });
  });

  test('leaves no performance marks', async () => {
    await scan(GITHUB_TOKEN);
    expect(performance.getEntriesByType('mark')).toEqual([]);
  });
});

describe('the text is scanned as its reader will see it', () => {
  const slack = `xoxb-${2 ** 39}-${2 ** 41}-${noise(24)}`;
  const tokens = { github: GITHUB_TOKEN, npm: `npm_${noise(36)}`, slack };
  const logs = Object.entries(tokens).flatMap(([rule, token]) => [
    [rule, `\x1b[31m${token}\x1b[0m`],
    [rule, `token\x1b[1;38;5;124m${token}`],
    [rule, `${token.slice(0, 12)}\x1b[01;31m\x1b[K${token.slice(12)}`],
    [rule, `\x1b(B\x1b[m${token}`],
    [rule, `^[[32m${token}`],
  ]);
  const key = `${noise(19)}/${noise(20)}`;
  const assignments = [
    `aws_secret_access_key = "${key}"`,
    `os.environ["AWS_SECRET_ACCESS_KEY"] = "${key}"`,
    `os.environ.setdefault('AWS_SECRET_ACCESS_KEY', '${key}')`,
    `aws_secret_access_key: str = "${key}"`,
    `aws configure set aws_secret_access_key ${key}`,
    `<SecretAccessKey>${key}</SecretAccessKey>`,
    `- name: AWS_SECRET_ACCESS_KEY\n  value: ${key}`,
    `aws_secret_access_key \x1b[38;5;241m=\x1b[39m \x1b[38;5;124m"\x1b[39m\x1b[38;5;124m${key}\x1b[39m"`,
    `aws_secret_access_key = &quot;${key}&quot;`,
  ].map((text) => ['aws', text]);
  const schemes = ['postgresql+psycopg2', 'mysql+pymysql', 'mssql+pyodbc', 'mariadb', 'redis', 'amqps'];
  const logins = [...schemes.map((scheme) => [scheme, 'app']), ['redis', '']].map(([scheme, user]) => [
    'database-connection-string',
    login(scheme, user, noise(14), 'db.host.net/shop'),
  ]);

  test.each([...logs, ...assignments, ...logins])('%s in %j, also inside JSON', async (rule, text) => {
    const json = JSON.stringify({ source: text });
    for (const stored of [text, json, json.replaceAll('/', '\\/'), JSON.stringify(json)])
      expect(await scan(`first\n${stored}\n`), stored).toEqual({ line: 2, rule });
  });

  test.each([
    `aws_secret_access_key = os.environ["AWS_SECRET_ACCESS_KEY"] # since ${'3f9a1c7e'.repeat(5)}`,
    `os.environ["AWS_SECRET_ACCESS_KEY"] = "${noise(30)}EXAMPLEKEY"`,
    login('postgresql+psycopg2', 'scott', 'tiger', 'localhost/test'),
    login('postgresql+asyncpg', '{user}', 'pre{password}', 'db.host.net'),
    login('amqp', 'guest', 'guest', 'queue.host.net'),
  ])('%j is none', async (text) => {
    expect(await scan(text)).toBeUndefined();
  });

  test('an editor’s swap file of a .env has its lines between NULs', async () => {
    const swap = Buffer.from(
      `b0VIM 9.0\0\0\x10\0\0root${'\0'.repeat(900)}ad\0\0\x07DEBUG=\0PASSWORD=kettle\0`,
    );
    expect(await scanBinary(swap, '.env.swp')).toEqual({ line: 1, rule: 'env-file' });
  });
});

describe('placeholders are not secrets', () => {
  test.each([
    `ghp_${'x'.repeat(36)}`,
    `ghp_${'YOUR_TOKEN_'.padEnd(36, 'GOES_HERE')}`,
    `npm_${'0'.repeat(36)}`,
    `aws_access_key_id = AKIA${'IOSFODNN7EXAMPLE'}\naws_secret_access_key = ${'X'.repeat(40)}`,
    `aws_secret_access_key = ${noise(30)}EXAMPLEKEY`,
    ...['your-bot-token', '1234-5678', 'not-a-real-token-at-all-really'].map((rest) => `xoxb-${rest}`),
    `https://hooks.slack.com/services/T${'0'.repeat(8)}/B${'0'.repeat(8)}/${'X'.repeat(24)}`,
    ...[
      'password',
      'postgres',
      '<password>',
      '[YOUR-PASSWORD]',
      '${DB_PASSWORD}',
      '$password',
      '****',
      'changeme',
      'mysecretpassword',
    ].map((password) => login('postgres', 'postgres', password, 'db.host.net:5432/app')),
    login('mysql', 'shop', 'letmein', 'localhost/shop'),
    login('https', 'user', 'pass', 'proxy.host.net'),
    login('https', 'oauth2', 'YOUR_TOKEN', 'git.host.net/a.git'),
    'Authorization: Bearer <your-token>',
    armour('PRIVATE KEY', '...'),
    armour('RSA PRIVATE KEY', `MIIE${noise(60)}\n...`),
    armour('RSA PRIVATE KEY', wrapped(`MIIE${'x'.repeat(400)}`)),
    JSON.stringify({ private_key_id: '…', private_key: armour('PRIVATE KEY', '<key>') }),
    `if (pem.startsWith('-----BEGIN ${'PRIVATE'} KEY-----')) return parseUnencryptedPrivateKeyInfoFromPemEncodedStringOrThrowAnError(pem);`,
    armour('PRIVATE KEY', '') + armour('CERTIFICATE', wrapped(noise(600))),
    RSA.publicKey.export({ type: 'spki', format: 'pem' }),
    btoa(armour('CERTIFICATE', wrapped(noise(600)))),
  ])('%j', async (text) => {
    expect(await scan(text, 'guide.json')).toBeUndefined();
  });

  test.each(['${NPM_TOKEN}', '"${NPM_TOKEN}"', '<your token>', 'YOUR_TOKEN', '\nalways-auth=true'])(
    '%j in .npmrc',
    async (value) => {
      expect(await scan(`//registry.example.com/:_authToken=${value}\n`, '.npmrc')).toBeUndefined();
    },
  );
});

describe('.env files', () => {
  test.each([
    '.env',
    'api/.env.local',
    '.env.production',
    'prod.env',
    '.ENV',
    '.env-old',
    '.env~',
    '.dev.vars',
    '.env copy',
    '.env copy 2',
    '.env (1)',
    '.env - Copy',
    'Copy of .env',
    '.env2',
    '#.env#',
    '.envbak',
  ])('%s with a value is a secret', async (path) => {
    expect(await scan('# Settings\nEMPTY=\nPORT=3000\n', path)).toEqual({ line: 3, rule: 'env-file' });
  });

  test.each([
    'export A="b c"',
    'A = b # why',
    'A: b',
    'A=#1pass',
    'A=$2b$10$abc',
    'A=somewhere',
    'A={"user":"b"}',
    'A="\nsecond line"',
    `# OLD_TOKEN=${noise(32)}`,
    Buffer.from('A=b', 'utf16le').toString('latin1'),
  ])('%j is a value', async (text) => {
    expect(await scan(text, '.env')).toEqual({ line: 1, rule: 'env-file' });
  });

  test.each([
    '',
    '# A=b',
    'A=\nB=""',
    'A= # fill in',
    'A=<your-token>',
    'A=${B}',
    'A=your_api_key_here',
    'A=changeme',
    'A=sk-xxxx',
    'A=sk-...',
  ])('%j is no value', async (text) => {
    expect(await scan(text, '.env')).toBeUndefined();
  });

  describe.each([
    '.env.example',
    '.env.local.sample',
    '.env.template',
    'example.env',
    'env.example',
    '.envrc',
  ])('%s', (path) => {
    test('may hold harmless values', async () => {
      const text = `PORT=3000\nDB_PASSWORD=secret\nJWT_SECRET=change-me-in-production-2024\nPUBLIC_KEY=${noise(32)}\nURL=${login('postgres', 'user', 'password', 'localhost')}`;
      expect(await scan(text, path)).toBeUndefined();
    });

    test('may not hold a real token', async () => {
      expect(await scan(`A=1\nGH=${GITHUB_TOKEN}`, path)).toEqual({ line: 2, rule: 'github' });
      expect(await scan(`A=1\nPAYMENT_SECRET=live_${noise(32)}`, path)).toEqual({
        line: 2,
        rule: 'env-file',
      });
    });
  });

  test.each(['vite.env.d.ts', '.env.js', 'env.py', '.env/pyvenv.cfg', 'a.environment'])(
    '%s is not one',
    async (path) => {
      expect(await scan('port = 3000', path)).toBeUndefined();
    },
  );
});

describe('private keys', () => {
  const curve = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey;
  const locked = { cipher: 'aes-128-cbc', passphrase: 'open' };
  const lines = RSA_PEM.trim().split('\n');

  test.each(
    Object.entries({
      'PKCS #1': RSA.privateKey.export({ type: 'pkcs1', format: 'pem' }),
      'PKCS #1 under a password': RSA.privateKey.export({ type: 'pkcs1', format: 'pem', ...locked }),
      'PKCS #8 under a password': RSA.privateKey.export({ type: 'pkcs8', format: 'pem', ...locked }),
      'elliptic curve': curve.export({ type: 'sec1', format: 'pem' }),
      Ed25519: generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }),
      OpenSSH: armour(
        'OPENSSH PRIVATE KEY',
        wrapped(btoa('openssh-key-v1\0\0\0\0\x04none\0') + noise(280), 70),
      ),
      OpenPGP: armour('PGP PRIVATE KEY BLOCK', `Comment: Ada\n\n${wrapped(noise(600))}\n=abcd`),
      PuTTY: `Private-Lines: 1\nAAAAI${noise(43)}\nPrivate-MAC: 00`,
      age: `AGE-SECRET-KEY-1${noise(58, 'age').toUpperCase()}`,
      'a service account': JSON.stringify({ private_key_id: '1', private_key: RSA_PEM }),
      'JSON inside JSON': JSON.stringify(JSON.stringify({ key: RSA_PEM })),
      'joined strings': lines.map((line) => `    "${line}\\n" +`).join('\n'),
      'a string builder': lines.map((line) => `\t\tpem.append("${line}");`).join('\n'),
      'a comment': lines.map((line) => `# ${line}`).join('\n'),
      'one line': lines.join(' '),
      'no last line': lines.slice(0, -1).join('\n'),
      base64: `client-key-data: ${btoa(RSA_PEM)}`,
    }),
  )('%s', async (_, text) => {
    expect(await scan(`first\n${text}`)).toEqual({ line: 2, rule: 'private-key' });
  });

  test.each(
    Object.entries({
      'PKCS #8': RSA.privateKey.export({ type: 'pkcs8', format: 'der' }),
      'PKCS #8 under a password': RSA.privateKey.export({ type: 'pkcs8', format: 'der', ...locked }),
      'PKCS #1': RSA.privateKey.export({ type: 'pkcs1', format: 'der' }),
      'elliptic curve': curve.export({ type: 'sec1', format: 'der' }),
      'PKCS #12': hex('30820a00 020103 3082 0000 060b 2a864886f70d010c0a0102'),
      JKS: hex('feedfeed 00000002 00000001 060a 2b060104012a02110101'),
      JCEKS: hex('cececece 00000002 00000001'),
      OpenPGP: hex('9458 04 60000000 16 092b06010401'),
    }),
  )('%s in binary', async (_, bytes) => {
    expect(await scanBinary(bytes)).toEqual({ line: 1, rule: 'key-store' });
  });

  test.each(
    Object.entries({
      'a public key': RSA.publicKey.export({ type: 'spki', format: 'der' }),
      'a trust store': hex('feedfeed 00000002 00000001 00000002'),
      'PKCS #12 with certificates alone': hex('30820a00 020103 3082 0000 060b 2a864886f70d010c0a0103'),
      'an image': hex('89504e470d0a1a0a 0000000d'),
    }),
  )('%s is not one', async (_, bytes) => {
    expect(await scanBinary(bytes)).toBeUndefined();
  });
});

test('finds a token among binary data', async () => {
  expect(await scanBinary(Buffer.from(`\0\n\x01${GITHUB_TOKEN}\0`))).toEqual({ line: 1, rule: 'github' });
});

test.each([
  'a',
  ' ',
  '\n',
  'A=\n',
  'a://b:',
  '\\',
  'aws_secret',
  '\x1b[1',
  'SG.a.',
  'xoxb-a-',
  'Private-Lines: ',
  armour('PRIVATE KEY', '').slice(0, 27),
])('gets through two megabytes of %j', async (piece) => {
  expect(await scan(piece.repeat(2_000_000 / piece.length), '.env.example')).toBeUndefined();
});

test('finds nothing in our own source', async () => {
  const folder = fileURLToPath(new URL('../../src', import.meta.url));
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.ts'));
  expect(paths.length).toBeGreaterThan(10);
  for (const path of paths)
    expect(await scan(readFileSync(join(folder, path), 'utf8'), path), path).toBeUndefined();
});
