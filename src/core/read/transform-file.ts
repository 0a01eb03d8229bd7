import { callHook } from '../base/call-hook.js';
import type { Plugin } from '../base/plugin.js';
import { canonicalEncoding } from '../../analyse/encodings/canonical-encoding.js';
import { decodeText } from '../text/decode-text.js';
import { detectEncoding } from '../text/detect-encoding.js';
import type { RawFile } from './describe-file.js';

/** Passes a file through each plugin. Gives the plugin instead when one drops the file. */
export async function transformFile(
  file: RawFile,
  plugins: readonly Plugin[],
): Promise<RawFile | { droppedBy: Plugin }> {
  let { bytes, manifestFile } = file;
  const { path } = file;
  for (const plugin of plugins) {
    if (!plugin.transformFile) continue;
    const encoding = manifestFile?.encoding
      ? canonicalEncoding(manifestFile.encoding)
      : detectEncoding(bytes, path)?.encoding;
    const text = encoding && decodeText(bytes, encoding);
    const result = await callHook(plugin, 'transformFile', path, async () => {
      const value = await plugin.transformFile?.({ path, bytes, text });
      if (value === undefined || value === null || typeof value === 'string' || value instanceof Uint8Array)
        return value;
      throw new Error('it must return a string, bytes, null or nothing.');
    });
    if (result === null) return { droppedBy: plugin };
    // Returning the text as it came keeps the file's own encoding and line ends.
    if (result === undefined || result === text) continue;
    bytes = typeof result === 'string' ? Buffer.from(result) : result;
    if (typeof result === 'string' && manifestFile?.encoding && encoding)
      manifestFile = { ...manifestFile, encoding: 'utf-8' };
  }
  return { ...file, bytes, manifestFile };
}
