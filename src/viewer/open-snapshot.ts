import type { MessageKey } from '../format/base/messages.js';
import { FORMAT_VERSION, type SnapshotIndex } from '../format/snapshot/payload.js';
import type { Source } from '../format/snapshot/source.js';
import { openArrivingSource } from './arriving-source.js';
import { openPackedSource } from './packed-source.js';

/** From a disk, the rest of a small page is parsed within this time, and its first file is then drawn only once. */
const WAIT_MILLISECONDS = 60;

/** Why a snapshot cannot be opened, where that is not damage. */
class OpeningFailure extends Error {
  constructor(readonly key: MessageKey) {
    super(key);
  }
}

export function messageFor(error: unknown): MessageKey {
  return error instanceof OpeningFailure ? error.key : 'damaged';
}

/**
 * Opens the snapshot that an element holds. A large page opens before its bulk has arrived, and
 * `onLateFailure` is told if that then cannot be read.
 */
export async function openSnapshot(
  host: HTMLElement,
  onLateFailure: (error: unknown) => void,
): Promise<Source> {
  const { opening, isSmall } = host.querySelector<HTMLElement>('[data-opening]')?.dataset ?? {};
  if (isSmall !== undefined)
    await Promise.race([pageParsed(), new Promise((resolve) => setTimeout(resolve, WAIT_MILLISECONDS))]);
  if (!opening || document.readyState !== 'loading') return openWhole(host);
  return openArrivingSource(opening, (index) => {
    const rest = openWhole(host, index);
    rest.catch(onLateFailure);
    return rest;
  });
}

async function openWhole(host: HTMLElement, index?: SnapshotIndex): Promise<Source> {
  await pageParsed();
  const data = host.querySelector<HTMLElement>('[data-view]');
  const lacksEnd = host.hasAttribute('data-page') && !document.getElementById('embedacode-end');
  if (!data || lacksEnd) throw new OpeningFailure('cutShort');
  if (Number(data.dataset.format) > FORMAT_VERSION) throw new OpeningFailure('newerFormat');
  return openPackedSource(host, data, index);
}

async function pageParsed(): Promise<void> {
  if (document.readyState === 'loading')
    await new Promise((resolve) => document.addEventListener('readystatechange', resolve, { once: true }));
}
