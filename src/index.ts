import type { Report } from './core/base/report.js';
import { build } from './core/build.js';
import type { SnapshotOptions } from './core/config/options.js';

/**
 * Turns a folder or a repository into one HTML file, and resolves to the report. With `output: '-'` it
 * writes nothing, and the report has the HTML. It never prints or exits, and calls can run at once.
 */
export function snapshot(options: SnapshotOptions = {}): Promise<Report> {
  return build(options);
}

export { EmbedacodeError, type ErrorCode } from './format/base/errors.js';
export { extract, type Extraction, type ExtractOptions } from './core/restore/extract.js';
export { inspect, type Inspection } from './core/restore/inspect.js';
export { passphrases, type LockPassphrase } from './core/restore/passphrases.js';
export { verify, type Verification, type VerifyOptions } from './core/restore/verify.js';
export type { Manifest, SnapshotOptions } from './core/config/options.js';
export type { Plugin } from './core/base/plugin.js';
export type { Progress, Report } from './core/base/report.js';
