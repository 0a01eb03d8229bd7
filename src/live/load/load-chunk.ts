import { IMPORT_CHUNK } from 'generated:page';
import type { Chunks } from '../analysis/protocol.js';

const shared = globalThis as unknown as Record<symbol, Chunks | undefined>;

/** Each file of dist/live adds itself here, however it was loaded. */
export const chunks = (shared[Symbol.for(`embedacode.chunks.${VIEWER_ID}`)] ??= {});

/** A chunk that has not come by then is done without, for now. */
const PATIENCE_MILLISECONDS = 10_000;

/** Absent in a module. */
const scriptUrl = (document.currentScript as HTMLScriptElement | null)?.src || undefined;

const isPlainScript = /\/live\.js(?:[?#]|$)/.test(scriptUrl ?? '');

export function besideScript(path: string): string | undefined {
  return scriptUrl && new URL(path, scriptUrl).href;
}

/** Says whether a chunk is there afterwards. */
export async function loadChunk(name: string): Promise<boolean> {
  if (name in chunks) return true;
  // A bundler rewrites the import. A plain script from another origin cannot import, but can add a script.
  const addScript = (): Promise<void> => loadScript(`live/${name}.js`);
  const loading = isPlainScript ? addScript() : IMPORT_CHUNK[name]?.().catch(addScript);
  await Promise.race([loading, new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS))]);
  return name in chunks;
}

/** Runs a script from beside this one. Resolves when it has run or failed. */
export async function loadScript(path: string): Promise<void> {
  const src = besideScript(path);
  if (!src) return;
  const script = Object.assign(document.createElement('script'), { src });
  await new Promise((resolve) => {
    script.onload = script.onerror = resolve;
    document.head.append(script);
  });
  script.remove();
}
