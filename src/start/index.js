// The API is loaded in the ordinary way, so that a host's test runner or debugger sees it as any other package.
import { createRequire } from 'node:module';

export const { snapshot, inspect, passphrases, verify, extract, EmbedacodeError } = createRequire(
  import.meta.url,
)('./bundle.cjs').api();
