import { callHook } from '../base/call-hook.js';
import { buildTimeTranslator } from '../config/load-locale.js';
import type { Settings } from '../config/settings.js';
import type { Payloads } from '../pack/pack-payloads.js';
import { readerOf } from '../pack/read-snapshot.js';
import { sealPolicy } from './document.js';
import { renderEmbed } from './embed.js';
import { renderPage } from './page.js';
import type { HtmlChunks, RenderInput } from './payload-html.js';

/** Writes the payloads out in the format asked for, as pieces of bytes to be joined. */
export async function render(
  payloads: Payloads,
  name: string,
  {
    format,
    plugins,
    look,
    ...embed
  }: Pick<Settings, 'isBlock' | 'format' | 'hasViewer' | 'plugins' | 'look'>,
): Promise<Buffer[]> {
  const input: RenderInput = {
    payloads,
    name,
    reader: await readerOf(payloads),
    t: buildTimeTranslator(look.locale),
  };
  let chunks: HtmlChunks;
  let script: string | undefined;
  if (format === 'embed') chunks = await renderEmbed(input, embed);
  else if (format === 'page') ({ chunks, script } = await renderPage(input));
  else {
    const { renderStatic } = await import('./static/static-page.js');
    chunks = await renderStatic(input);
  }

  for (const plugin of plugins.filter(({ transformHtml }) => transformHtml)) {
    const html = chunks.join('');
    const transformed = await callHook(plugin, 'transformHtml', undefined, async () => {
      const result = (await plugin.transformHtml?.(html)) ?? html;
      if (typeof result !== 'string') throw new Error('it must return a string or nothing.');
      return result;
    });
    chunks = [transformed];
  }
  return (format === 'embed' ? chunks : sealPolicy(chunks, script)).map((chunk) =>
    typeof chunk === 'string' ? Buffer.from(chunk) : chunk,
  );
}
