import { createHash } from 'node:crypto';

export function sha256(parts: readonly (string | Uint8Array)[], encoding: 'hex' | 'base64' = 'hex'): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest(encoding);
}
