import { build } from 'esbuild';

/** Imports TypeScript of ours into a build script. `contents` is a module whose paths start at the project. */
export async function importCode(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    external: ['node:*'],
    write: false,
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

export const importSource = (path) => importCode(`export * from './${path}';`);
