import { readFileSync } from 'node:fs';
import { comparePaths } from '../../format/base/tree-path.js';
import { statOf } from '../base/disk-path.js';
import { isSnapshot } from '../base/recognise-snapshot.js';
import type { CheckResult } from '../base/report.js';
import type { Settings } from '../config/settings.js';
import type { LockPlan } from '../lock/plan-hold-back.js';
import { unlockedReader } from '../lock/unlock-snapshot.js';
import type { Payloads } from '../pack/pack-payloads.js';
import { readerOf, withSnapshot } from '../pack/read-snapshot.js';
import { isSameDigest } from '../pack/settings-digest.js';
import type { ReadStage } from '../read/read-stages.js';
import { isAsWritten } from '../render/is-as-written.js';
import { verifyZipQuickly } from '../pack/verify-zip.js';
import { shownDigest } from './shown-digest.js';

interface Wanted {
  stages: readonly ReadStage[];
  settings: Pick<Settings, 'plugins'>;
  digest: string;
  plan?: LockPlan;
  /** What a build would store now. It is asked for only once the sources have been found the same. */
  payloads(): Promise<Payloads>;
}

/** Compares a snapshot with the sources and options that it would be made from now, and with the HTML that those give. */
export async function checkOutput(output: string, wanted: Wanted): Promise<CheckResult> {
  if (!statOf(output))
    return { status: 'missing', added: [], changed: [], removed: [], optionsChanged: false };
  const result = await compare(output, wanted);
  if (result.status === 'current' && (await isEdited(output, wanted)))
    Object.assign(result, { status: 'stale', isEdited: true });
  return isSnapshot(readFileSync(output)) ? result : { ...result, isPasted: true };
}

/** Only the code that wrote a page can tell. */
async function isEdited(output: string, { settings, payloads }: Wanted): Promise<boolean> {
  const isWritten = await withSnapshot(output, () => isAsWritten(output, settings.plugins));
  if (!isWritten) return isWritten === false;
  const wanted = await shownDigest(await readerOf(await payloads()));
  return withSnapshot(output, async ({ reader }) => {
    await verifyZipQuickly(reader);
    return (await shownDigest(reader)) !== wanted;
  });
}

function compare(output: string, { stages, digest, plan }: Wanted): Promise<CheckResult> {
  return withSnapshot(output, async (snapshot) => {
    const { lock, locks } = snapshot.reader.index;
    const groups = plan?.first === undefined ? plan?.groups : undefined;
    const isLockedAlike =
      lock?.first === plan?.first &&
      JSON.stringify(locks?.list.map(({ stages }) => stages)) === JSON.stringify(groups);
    const reader =
      plan && (lock ?? locks) ? await unlockedReader(snapshot.reader, plan.passphrase) : snapshot.reader;
    if (!reader || !isLockedAlike)
      return { status: 'stale', added: [], changed: [], removed: [], optionsChanged: true };

    const found = { added: new Set<string>(), changed: new Set<string>(), removed: new Set<string>() };
    for (const [position, { files }] of stages.entries()) {
      const stored = new Map(reader.filesOf(position).map((entry) => [entry.path, entry]));
      for (const { path, bytes, isExecutable } of files) {
        const entry = stored.get(path);
        stored.delete(path);
        if (!entry) found.added.add(path);
        else if (
          Boolean(entry.executable) !== isExecutable ||
          Buffer.compare(await reader.bytes(entry), bytes) !== 0
        ) {
          found.changed.add(path);
        }
      }
      for (const path of stored.keys()) found.removed.add(path);
    }
    const sorted = (paths: Set<string>): string[] => [...paths].sort(comparePaths);
    const optionsChanged = !isSameDigest(reader.index.settings, digest);
    const isStale = optionsChanged || Object.values(found).some(({ size }) => size > 0);
    return {
      status: isStale ? 'stale' : 'current',
      added: sorted(found.added),
      changed: sorted(found.changed),
      removed: sorted(found.removed),
      optionsChanged,
    };
  });
}
