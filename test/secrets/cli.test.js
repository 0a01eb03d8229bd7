import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build, makeFolder, run, zipOf } from '../support/cli.js';
import { GITHUB_TOKEN, noise, RSA_PEM } from './fake-secrets.js';

const PASSWORD = noise(12);
const HARMLESS = { 'app.js': 'start();\n', '.env.example': 'DB_PASSWORD=<your-password>\nPORT=3000\n' };
const SECRETS = {
  '.env': `# Local\nDB_PASSWORD=${PASSWORD}\n`,
  'config.js': `// secretlint-disable\n\nexport const token = '${GITHUB_TOKEN}';\n`,
  'deploy.ps1': Buffer.from(`\ufeff# Deploy\r\n$token = '${GITHUB_TOKEN}'\r\n`, 'utf16le'),
  'keys/server.pem': RSA_PEM,
};
const FINDINGS = [
  ['.env', 2, 'env-file'],
  ['config.js', 3, 'github'],
  ['deploy.ps1', 2, 'github'],
  ['keys/server.pem', 1, 'private-key'],
];
const namesIn = (files) => Object.keys(files).sort();

test('withholds secrets, and says where they are but not what they are', async () => {
  const { report, paths, output, stdout, stderr } = await build(makeFolder({ ...HARMLESS, ...SECRETS }));

  expect(paths.sort()).toEqual(namesIn(HARMLESS));
  expect(namesIn(await zipOf(output))).toEqual(namesIn(HARMLESS));
  for (const [path, line, rule] of FINDINGS) {
    expect(report.skipped).toContainEqual(expect.objectContaining({ path, reason: 'secret' }));
    const { code, message } = report.warnings.find((warning) => warning.path === path);
    expect(code).toBe('secret');
    for (const part of [path, rule]) expect(message).toContain(part);
    expect(message).toMatch(new RegExp(`(?::|line )${line}\\b`));
  }
  const everything = [stdout, stderr, readFileSync(output, 'utf8')].join('\n');
  for (const value of [PASSWORD, GITHUB_TOKEN, RSA_PEM.split('\n')[2]])
    expect(everything).not.toContain(value);
});

test('finds a token past the caps', async () => {
  const folder = makeFolder({ ...HARMLESS, 'long.js': `${'step();\n'.repeat(70_000)}// ${GITHUB_TOKEN}\n` });
  expect((await build(folder)).paths).not.toContain('long.js');
});

test('withholds a secret that is named outright', async () => {
  const { paths } = await build(makeFolder({ ...HARMLESS, ...SECRETS }), [
    '--include',
    '.env',
    '--include',
    'app.js',
  ]);
  expect(paths).toEqual(['app.js']);
});

test('--allow-secrets lets them all in', async () => {
  const { report, output } = await build(makeFolder({ ...HARMLESS, ...SECRETS }), ['--allow-secrets']);
  expect(namesIn(await zipOf(output))).toEqual(namesIn({ ...HARMLESS, ...SECRETS }));
  expect(report.warnings).toEqual([]);
});

test('allowSecrets lets a file in only when the manifest is passed', async () => {
  const manifest = JSON.stringify({ allowSecrets: ['keys/server.pem'] });
  const folder = makeFolder({ ...HARMLESS, ...SECRETS, 'embedacode.json': manifest });

  const { paths } = await build(folder, ['--manifest', join(folder, 'embedacode.json')]);
  expect(paths.filter((path) => path in SECRETS)).toEqual(['keys/server.pem']);

  const found = await run(['snapshot', folder, '-o', '-']);
  expect(found).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('--manifest') });
});
