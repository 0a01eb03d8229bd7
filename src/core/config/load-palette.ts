import { didYouMean } from '../../format/base/did-you-mean.js';
import { EmbedacodeError } from '../../format/base/errors.js';
import {
  CODE_BACKGROUNDS,
  INTERFACE_COLORS,
  TOKEN_COLORS,
  type ColorName,
  type Colors,
  type Palette,
} from '../../format/text/palette.js';
import { readAsset } from '../base/assets.js';
import type { Warn } from '../base/report.js';
import { parseJson, readSettingsText, type SettingsFile } from './read-json.js';

/** Each has a file in templates/palettes. */
export const PALETTES: readonly string[] = ['default', 'paper', 'ocean', 'high-contrast'];

const THEMES = ['light', 'dark'] as const;
const LEAST_CONTRAST = 4.5;

export function builtInPalette(name: string): Palette {
  return JSON.parse(readAsset(`templates/palettes/${name}.json`)) as Palette;
}

/** Reads `{ "extends": "paper", "light": {…}, "dark": {…} }`. A colour beside those keys is for both themes. */
export function readPalette(diskPath: string, file: SettingsFile): Palette {
  const { value, place } = parseJson(readSettingsText(diskPath, file), file);
  const refuse = (keys: string[], problem: string): never => {
    throw new EmbedacodeError(file.code, `${place(...keys)}: ${problem}`, {
      remedy: 'Write it like { "light": { "keyword": "#b3243a" }, "dark": { "keyword": "#ff8e88" } }.',
    });
  };
  const objectAt = (keys: string[], item: unknown): Record<string, unknown> =>
    typeof item === 'object' && item && !Array.isArray(item)
      ? { ...item }
      : refuse(keys, 'expected an object.');

  const { extends: base = 'default', light = {}, dark = {}, ...shared } = objectAt([], value);
  if (!PALETTES.includes(base as string)) refuse(['extends'], `expected one of ${PALETTES.join(', ')}.`);
  const palette = builtInPalette(base as string);
  const apply = (keys: string[], colors: unknown, targets: Colors[]): void => {
    for (const [name, color] of Object.entries(objectAt(keys, colors))) {
      if (!Object.hasOwn(palette.light, name)) {
        const hint = didYouMean(name, Object.keys(palette.light));
        file.warn({
          code: 'unknown-key',
          message: `${place(...keys, name)}: unknown colour "${name}".${hint}`,
        });
      } else if (typeof color === 'string' && /^#(?:[\da-f]{3}){1,2}$/i.test(color)) {
        for (const target of targets) target[name as ColorName] = color;
      } else refuse([...keys, name], 'expected a colour as #rgb or #rrggbb.');
    }
  };
  apply([], shared, [palette.light, palette.dark]);
  apply(['light'], light, [palette.light]);
  apply(['dark'], dark, [palette.dark]);
  warnOfPoorContrast(palette, file.name, file.warn);
  return palette;
}

function warnOfPoorContrast(palette: Palette, fileName: string, warn: Warn): void {
  for (const theme of THEMES) {
    const colors = palette[theme];
    const poor = ([...Object.keys(TOKEN_COLORS), ...INTERFACE_COLORS, 'dim'] as ColorName[]).flatMap(
      (name) => {
        const backgrounds = name === 'dim' ? (['background'] as const) : CODE_BACKGROUNDS;
        const under = backgrounds.find(
          (background) => contrast(colors[name], colors[background]) < LEAST_CONTRAST,
        );
        if (!under) return [];
        return `"${name}" on "${under}" (${Math.floor(contrast(colors[name], colors[under]) * 10) / 10}:1)`;
      },
    );
    if (poor.length === 0) continue;
    const message = `${fileName}: in the ${theme} theme, contrast is below ${LEAST_CONTRAST}:1 for ${poor.join(', ')}.`;
    warn({ code: 'low-contrast', path: fileName, message });
  }
}

/** The contrast ratio of WCAG 2. */
function contrast(a: string, b: string): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function luminance(color: string): number {
  const digits = color.length === 4 ? color.replace(/\w/g, '$&$&') : color;
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => {
    const level = parseInt(digits.slice(1 + channel * 2, 3 + channel * 2), 16) / 255;
    return sum + weight * (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  }, 0);
}
