import picocolors from 'picocolors';
import type { Warning } from '../core/base/report.js';
import { terminalName } from '../core/render/terminal.js';
import type { EmbedacodeError, ErrorCode } from '../format/base/errors.js';

export function usesColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : Boolean(stream.isTTY) && TERM !== 'dumb';
}

/** Colours for standard error. */
export const colors = picocolors.createColors(usesColor(process.stderr));

/** Whatever `line` holds from a source must have been through `terminalName`. */
export function say(line: string): void {
  process.stderr.write(`${line}\n`);
}

/** These errors list warnings, one on each line. In any other, a newline can only come from a file's name. */
const LISTING_ERRORS: ErrorCode[] = ['strict-warnings', 'empty-selection'];

export function printError({ code, message, remedy }: EmbedacodeError): void {
  const lines = LISTING_ERRORS.includes(code) ? message.split('\n  ') : [message];
  say(
    `${colors.red(colors.bold('error:'))} ${lines.map(terminalName).join('\n  ')}\n${terminalName(remedy)}`,
  );
}

/** More warnings of one kind would scroll the others off the screen. Secrets are the exception: each must be seen. */
const MOST_OF_A_KIND = 10;

export function printWarnings(warnings: readonly Warning[]): void {
  const label = colors.yellow(colors.bold('warning:'));
  for (const kind of new Set(warnings.map(({ code }) => code))) {
    const ofKind = warnings.filter(({ code }) => code === kind);
    const shown = kind === 'secret' ? ofKind : ofKind.slice(0, MOST_OF_A_KIND);
    for (const { message } of shown) say(`${label} ${terminalName(message)}`);
    if (shown.length < ofKind.length)
      say(
        `${label} … and ${ofKind.length - shown.length} more of the kind "${kind}". --json lists them all.`,
      );
  }
}

/** JSON escapes the C0 controls but not DEL, C1 or direction overrides, and this may go to a terminal. */
export function printJson(value: unknown): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  process.stdout.write(
    `${JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, escape)}\n`,
  );
}
