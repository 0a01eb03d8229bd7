import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

/** Every file under a folder, by path, with its bytes and executable bit. */
export function contentsOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  return Object.fromEntries(
    files.map(({ parentPath, name }) => {
      const diskPath = join(parentPath, name);
      const file = {
        bytes: readFileSync(diskPath).toString('latin1'),
        isExecutable: (statSync(diskPath).mode & 0o100) > 0,
      };
      return [relative(folder, diskPath).replaceAll(sep, '/'), file];
    }),
  );
}
