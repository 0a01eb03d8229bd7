/** The named colours of CSS on which white reads better than black. */
const DARK_NAME =
  /^(?:black|blue|blueviolet|brown|crimson|dark(?:blue|green|magenta|olivegreen|orchid|red|slate\w+|violet)|dimgr[ae]y|firebrick|green|indigo|maroon|mediumblue|mediumvioletred|midnightblue|navy|purple|rebeccapurple|royalblue|saddlebrown|sienna|slateblue|teal)$/;

/** The luminance at which black and white have the same contrast. */
const MIDDLE_LUMINANCE = 0.179;

/** Black or white, whichever can be read on an author's background. The theme's own text colour may not be. */
export function inkOn(background: string): '#000' | '#fff' {
  const colour = background.trim().toLowerCase();
  const channels = channelsOf(colour);
  if (!channels) return DARK_NAME.test(colour) ? '#fff' : '#000';
  const [red = 0, green = 0, blue = 0] = channels.map((channel) => (channel / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue < MIDDLE_LUMINANCE ? '#fff' : '#000';
}

/** Says whether the page shows through a colour so much that the theme's text colour suits it best. */
export function isFaint(colour: string): boolean {
  const alpha = /^(?:rgb|hsl)a?\((?:[^,/]+,){3}([\d.\s]+)\)$/.exec(colour)?.[1];
  if (alpha !== undefined) return Number(alpha) < 0.5;
  return /^#(?:[\da-f]{3}[0-7]|[\da-f]{6}[0-7][\da-f])$/.test(colour);
}

function channelsOf(colour: string): number[] | undefined {
  if (/^#[\da-f]{3,4}$/.test(colour)) return [...colour.slice(1)].map((digit) => parseInt(digit + digit, 16));
  if (colour.startsWith('#'))
    return colour
      .slice(1)
      .match(/../g)
      ?.map((pair) => parseInt(pair, 16));
  const numbers = colour.match(/[\d.]+/g)?.map(Number);
  if (colour.startsWith('hsl')) return Array<number>(3).fill((numbers?.[2] ?? 100) * 2.55);
  return colour.startsWith('rgb') ? numbers : undefined;
}
