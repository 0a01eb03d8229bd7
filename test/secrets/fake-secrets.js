import { createHash, generateKeyPairSync } from 'node:crypto';

// Everything here is put together at run time, so that no scanner finds a token in this repository.

/** Letters and digits that look random, and are the same in every run. */
export function noise(length, seed = '') {
  let text = '';
  for (let round = 0; text.length < length; round++) {
    text += createHash('sha512').update(`${seed}/${length}/${round}`).digest('base64').replace(/\W/g, '');
  }
  return text.slice(0, length);
}

export const armour = (label, body) => `-----BEGIN ${label}-----\n${body}\n-----END ${label}-----\n`;
export const wrapped = (text, width = 64) => text.match(new RegExp(`.{1,${width}}`, 'g')).join('\n');
export const login = (scheme, user, password, host) => `${scheme}://${user}:${password}@${host}`;

export const RSA = generateKeyPairSync('rsa', { modulusLength: 1024 });
export const RSA_PEM = RSA.privateKey.export({ type: 'pkcs8', format: 'pem' });
export const GITHUB_TOKEN = `ghp_${noise(36)}`;

/** For each rule of secretlint's preset that we run, one text for each thing that it looks for, with a path if it needs one. */
export const SAMPLES_BY_RULE = {
  '1password': [`ops_${btoa(JSON.stringify({ secretKey: noise(120) }))}`],
  anthropic: [`sk-ant-api03-${noise(93)}AA`],
  aws: [
    `aws_secret_access_key = ${noise(40)}`,
    `secretAccessKey: '${noise(40)}'`,
    `AWS_SECRET_ACCESS_KEY=${noise(40)}`,
  ],
  basicauth: [login('https', 'deploy', noise(14), 'ci.example.com/job')],
  'database-connection-string': ['postgres', 'mysql', 'mongodb+srv'].map((scheme) =>
    login(scheme, 'app', `${noise(12)}!`, 'db.example.com/shop'),
  ),
  github: [GITHUB_TOKEN, `ghs_${noise(36)}`, `github_pat_${noise(22)}_${noise(59)}`],
  linear: [`lin_api_${noise(40)}`],
  npm: [
    `npm_${noise(36)}`,
    [`//registry.example.com/:_authToken=${noise(32)}`, '.npmrc'],
    [login('https', noise(40), 'x-oauth-basic', 'github.com/o/r.git'), 'package.json'],
  ],
  openai: [`sk-${noise(20)}T3Blb${'kFJ'}${noise(20)}`, `sk-proj-${noise(74)}T3Blb${'kFJ'}${noise(74)}`],
  privatekey: [RSA_PEM, armour('PRIVATE KEY', wrapped(`MII${noise(400)}`, 20))],
  sendgrid: [`SG.${noise(22)}.${noise(43)}`],
  shopify: [`shpat_${noise(32)}`],
  slack: [
    `xoxb-${2 ** 39}-${2 ** 41}-${noise(24)}`,
    `https://hooks.slack.com/services/T${noise(8)}/B${noise(8)}/${noise(24)}`,
  ],
};
