import type { Finding } from './finding.js';
import { isPlaceholderLogin, isPlaceholderToken, looksRandom } from './placeholders.js';

const AWS_NAME = /secret[ ._-]?access[ ._-]?key|(?:aws|s3a?)[ ._-]?secret/gi;
const AWS_KEY = /(?<![A-Za-z\d/+])[A-Za-z\d/+]{40}(?![A-Za-z\d/+=])/;
/** Room for a type annotation, or for the `value:` line of a Kubernetes variable, and then the key. */
const AWS_REACH_CHARACTERS = 100;

/** secretlint knows only `name = key`. This finds the key however the code hands it to its name. */
export function findAwsKey(text: string): Finding | undefined {
  for (const { 0: name, index } of text.matchAll(AWS_NAME)) {
    const end = index + name.length;
    const match = AWS_KEY.exec(text.slice(end, end + AWS_REACH_CHARACTERS + 1));
    if (!match || match.index + match[0].length > AWS_REACH_CHARACTERS) continue;
    const [key] = match;
    // A commit's id has forty characters too, but no capitals.
    if (/[A-Z]/.test(key) && /[a-z]/.test(key) && looksRandom(key) && !isPlaceholderToken(key))
      return { offset: index, rule: 'aws' };
  }
  return undefined;
}

const LOGIN = /:\/\/[^:/\s"'@]{0,100}:([^@/\s"']{4,200})@[\w.-]{1,200}/g;
/** A database or a queue, with the driver that SQLAlchemy and others put after a plus. */
const SERVICE =
  /(?:postgres(?:ql)?|postgis|mysqlx?|mysql2|mariadb|mongodb|mssql|sqlserver|oracle|cockroachdb|redshift|snowflake|clickhouse|rediss?|valkeys?|amqps?|neo4j|bolt)(?:\+\w{1,30}){0,2}$/i;
const LONGEST_SCHEME = 80;
/** Part of the password is filled in when the code runs. */
const TEMPLATE = /\$\{|\$\(|\{\w*\}|\{\{|#\{|%\(|%s|<\w/;

/** secretlint knows three databases, and none with a driver in its scheme. */
export function findServiceLogin(text: string): Finding | undefined {
  for (const { 0: login, 1: password = '', index } of text.matchAll(LOGIN)) {
    const isService = SERVICE.test(text.slice(Math.max(0, index - LONGEST_SCHEME), index));
    if (isService && !TEMPLATE.test(password) && !isPlaceholderLogin(login))
      return { offset: index, rule: 'database-connection-string' };
  }
  return undefined;
}
