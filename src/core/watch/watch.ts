import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { EmbedacodeError } from '../../format/base/errors.js';
import { statOf } from '../base/disk-path.js';
import { Memo } from '../base/memo.js';
import type { Report } from '../base/report.js';
import { build } from '../build.js';
import type { SnapshotOptions } from '../config/options.js';
import { Dependencies, type FileIdentity } from './dependencies.js';

export interface WatchListener {
  onBuild(report: Report, milliseconds: number): void;
  onError(error: EmbedacodeError): void;
  /** Files that the listener writes to, such as a log that its output is redirected to. */
  ownFiles: FileIdentity[];
}

/** An editor's save is several events within a few milliseconds. */
const SETTLE_MILLISECONDS = 10;

/**
 * Builds, and builds again after each change, until `options.signal` fires. Each build says what it
 * depends on, so what is watched follows the manifest and the ignore rules.
 */
export async function watch(
  options: SnapshotOptions & { signal: AbortSignal },
  listener: WatchListener,
): Promise<void> {
  const { signal, source = '.', manifest } = options;
  const memo = new Memo();
  const watched: Dependencies[] = [];
  let lastOutcome: string | undefined;
  try {
    for (let isFirst = true; !signal.aborted; isFirst = false) {
      const startedAt = performance.now();
      const dependencies = new Dependencies(listener.ownFiles);
      watched.push(dependencies);
      try {
        if (typeof manifest === 'string') dependencies.addFile(manifest);
        else if (statOf(source)?.isDirectory()) dependencies.addFile(join(source, 'embedacode.json'));
        // A generator may remove its whole output folder before it writes it anew.
        if (!isFirst && !statOf(source)) dependencies.addFile(source);
        const report = await build(options, { memo, dependencies });
        if (dependencies.isEmpty) {
          throw new EmbedacodeError(
            'bad-option',
            `${report.output} is written, but it comes from nothing on disk to watch.`,
            {
              remedy: 'Leave out --watch, or watch a clone.',
            },
          );
        }
        memo.sweep();
        // A failed build stops part of the way, so the last good one's dependencies stay until now.
        for (const earlier of watched.splice(0, watched.length - 1)) earlier.close();
        const outcome = JSON.stringify([report.sha256, report.warnings]);
        if (outcome !== lastOutcome) listener.onBuild(report, performance.now() - startedAt);
        lastOutcome = outcome;
      } catch (error) {
        const isHopeless = (code: string): boolean =>
          isFirst &&
          (dependencies.isEmpty || ['bad-option', 'source-not-found', 'output-exists'].includes(code));
        if (!(error instanceof EmbedacodeError) || signal.aborted || isHopeless(error.code)) throw error;
        if (error.message !== lastOutcome) listener.onError(error);
        lastOutcome = error.message;
        // Keep watching for the oldest build, which is the last good one if any was, and for this one.
        for (const failed of watched.splice(1, watched.length - 2)) failed.close();
      }
      await nextChange(watched, signal);
      await setTimeout(SETTLE_MILLISECONDS);
      for (const each of watched) each.hasChanged = false;
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    for (const each of watched) each.close();
  }
}

async function nextChange(watched: Dependencies[], signal: AbortSignal): Promise<void> {
  if (signal.aborted || watched.some(({ hasChanged }) => hasChanged)) return;
  const done = new AbortController();
  const waits = watched.map((each) => once(each, 'change', { signal: done.signal }));
  await Promise.race([...waits, once(signal, 'abort', { signal: done.signal })]);
  done.abort();
}
