import type { BuildContext } from '../base/build-context.js';
import type { Settings } from '../config/settings.js';

/** A static page has room for one stage, and the last may be the solutions. */
export function adviseOfStaticStage(
  stages: { title: string }[],
  { format, isDiff }: Pick<Settings, 'format' | 'isDiff'>,
  build: BuildContext,
): void {
  if (format !== 'static' || isDiff || stages.length < 2) return;
  const message = `A static page shows one stage, and this one shows the last of ${stages.length}: "${stages.at(-1)?.title}". To choose another, add --up-to with its number or title, such as --up-to 1.`;
  build.advise({ code: 'static-stage', message });
}
