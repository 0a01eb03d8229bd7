// esbuild, for all that ships in dist/. It notes the packages that each bundle holds, for dist/NOTICES.txt.
import * as esbuild from 'esbuild';

export { transform } from 'esbuild';

/** The folders of the packages in the bundles that have been built so far. */
export const bundledPackages = new Set();

export async function build(options) {
  const result = await esbuild.build({ ...options, metafile: true });
  for (const { inputs } of Object.values(result.metafile.outputs)) {
    for (const [path, { bytesInOutput }] of Object.entries(inputs)) {
      const folder = /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
      if (folder && bytesInOutput > 0) bundledPackages.add(folder);
    }
  }
  return result;
}
