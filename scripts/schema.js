import { writeFileSync } from 'node:fs';
import { importCode } from './import-source.js';

/** Writes the manifest's JSON Schema from the definition that validates manifests. */
export async function writeSchema(filePath) {
  const contents = `
    import { toJSONSchema } from 'zod/mini';
    import { manifestSchema } from './src/core/config/schema.ts';
    export default toJSONSchema(manifestSchema, { target: 'draft-7' });`;
  const { default: schema } = await importCode(contents);
  const { $schema, ...rest } = schema;
  const head = { $schema, title: 'embedacode manifest', allowComments: true, allowTrailingCommas: true };
  writeFileSync(filePath, `${JSON.stringify({ ...head, ...rest }, undefined, 2)}\n`);
}
