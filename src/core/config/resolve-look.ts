import type { Placed } from '../../analyse/base/author-options.js';
import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError, type ErrorCode } from '../../format/base/errors.js';
import { LOCALES } from '../../format/base/messages.js';
import type { SnapshotIndex } from '../../format/snapshot/payload.js';
import { realPathWithin, statOf } from '../base/disk-path.js';
import type { Warn } from '../base/report.js';
import { builtInLocale, readLocale } from './load-locale.js';
import { builtInPalette, PALETTES, readPalette } from './load-palette.js';
import type { Manifest, SnapshotOptions } from './options.js';
import type { SettingsFile } from './read-json.js';

export type Look = Pick<SnapshotIndex, 'theme' | 'wordWrap' | 'palette' | 'locale'>;

/** The viewer's defaults. */
export function resolveLook(
  options: SnapshotOptions,
  keys: Placed<Manifest>,
  root: string,
  { warn, dependOn }: { warn: Warn; dependOn?: (diskPath: string) => void },
): Look {
  const fileFor = (
    key: 'palette' | 'locale',
    name: string,
    builtIn: readonly string[],
  ): [string, SettingsFile] => {
    const isFlag = options[key] !== undefined;
    const code: ErrorCode = isFlag ? 'bad-option' : 'bad-manifest';
    const diskPath = isFlag ? name : realPathWithin(root, name);
    if (diskPath && statOf(diskPath)?.isFile()) {
      dependOn?.(diskPath);
      return [diskPath, { name, code, warn }];
    }
    const problem = `"${name}" is neither a built-in ${key} nor a file${isFlag ? '' : ' inside the source'}.`;
    const where = isFlag ? `--${key}` : keys.place(key);
    const themeHint =
      name === 'light' || name === 'dark' ? ` Each has both themes: try --theme ${name}.` : '';
    throw new EmbedacodeError(code, `${where}: ${problem}${didYouMean(name, builtIn)}`, {
      remedy: `Use ${builtIn.join(', ')}, or the path of a JSON file.${themeHint}`,
    });
  };
  const palette = options.palette ?? keys.palette ?? 'default';
  const locale = options.locale ?? keys.locale ?? 'auto';
  return {
    theme: options.theme ?? keys.theme ?? 'auto',
    wordWrap: options.wrap ?? options.wordWrap ?? keys.wordWrap ?? true,
    palette: PALETTES.includes(palette)
      ? builtInPalette(palette)
      : readPalette(...fileFor('palette', palette, PALETTES)),
    locale:
      locale === 'auto'
        ? undefined
        : (builtInLocale(locale) ?? readLocale(...fileFor('locale', locale, ['auto', ...LOCALES]))),
  };
}
