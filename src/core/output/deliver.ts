import { formatBytes } from '../../format/base/format-bytes.js';
import type { Report, Warn } from '../base/report.js';
import { sha256 } from '../base/sha256.js';
import { writeOutput } from './write-output.js';

const LARGEST_MAIL_ATTACHMENT = 25 * 1024 * 1024;

/** Writes the HTML to the report's output, or with `-` puts it in the report. Gives the finished report. */
export async function deliver(
  html: readonly Buffer[],
  report: Report,
  signal?: AbortSignal,
): Promise<Report> {
  const finished = { ...report, bytes: sizeOf(html), sha256: sha256(html) };
  if (report.output === '-') return { ...finished, html: Buffer.concat(html).toString() };
  await writeOutput(report.output, html, signal);
  return finished;
}

export function warnIfLarge(html: readonly Buffer[], warn: Warn): void {
  const bytes = sizeOf(html);
  if (bytes <= LARGEST_MAIL_ATTACHMENT) return;
  const message = `The snapshot is ${formatBytes(bytes)}, and mail servers commonly refuse more than 25 MB. --dry-run shows what is large.`;
  warn({ code: 'large-output', message });
}

function sizeOf(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}
