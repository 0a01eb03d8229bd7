import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** Writes the manifest's JSON Schema from the definition that validates manifests. */
export async function writeSchema(filePath) {
  const contents = `
    import { toJSONSchema } from 'zod/mini';
    import { manifestSchema } from './src/core/config/schema.ts';
    export default toJSONSchema(manifestSchema, { target: 'draft-7' });`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const { default: schema } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
  );
  const { $schema, ...rest } = schema;
  const head = { $schema, title: 'embedacode manifest', allowComments: true, allowTrailingCommas: true };
  writeFileSync(filePath, `${JSON.stringify({ ...head, ...rest }, undefined, 2)}\n`);
}
