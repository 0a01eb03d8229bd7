import type { Token } from 'markdown-it';
import { didYouMean, nearest } from '../../format/base/did-you-mean.js';
import { formatCount } from '../../format/base/format-count.js';
import { stageNamed } from '../places/stage-paths.js';
import type { GuideStage } from './guide-draft.js';

/** Reads where a chapter sets its stage. A slip could leave an answer in the open, so each one is told of. */
export class StageMarkers {
  constructor(
    private readonly stages: readonly GuideStage[],
    private readonly onSlip: (line: number, problem: string) => void,
  ) {}

  /** The stage that a key and its value set, if they set one. */
  read(key: string, value: string, line: number): number | undefined {
    const name = value.trim().replace(/^(["'])(.*)\1$/, '$2');
    const stage = stageNamed(name, this.stages);
    if (/^lock(?:ed)?$/i.test(key) && !/^(?:false|no)$/i.test(name))
      this.onSlip(line, `"${key}" locks no chapter. Set its "stage" to one that is locked.`);
    if (key.toLowerCase() !== 'stage') {
      if (stage !== undefined && nearest(key, ['stage']))
        this.onSlip(line, `"${key}" sets no stage. Write "stage".`);
      return undefined;
    }
    if (stage !== undefined) return stage;
    const titles = this.stages.map(({ title }) => title);
    const hint = didYouMean(name, titles) || ' Give its title or its number.';
    this.onSlip(
      line,
      `there is no stage "${name}" in a snapshot of ${formatCount(titles.length, 'stage')}.${hint}`,
    );
    return undefined;
  }

  /** The stage that a block sets. It must be a comment that stands alone, outside any list, quote or box. */
  readBlock({ type, content, level, children, map }: Token): number | undefined {
    const html =
      type === 'html_block'
        ? [content]
        : (children ?? []).flatMap((child) => (child.type === 'html_inline' ? child.content : []));
    const line = (map?.[0] ?? 0) + 1;
    for (const [comment, key = '', colon, value = ''] of html
      .join('')
      .matchAll(/<!--+\s*(\w{3,7})\s*(:|=|(?<=\s))(.{0,300}?)-+->/gs)) {
      // `<!-- stage two is next -->` is a remark.
      if (colon !== ':' && stageNamed(value.trim(), this.stages) === undefined) continue;
      const stage = this.read(key, value, line);
      if (stage === undefined) continue;
      if (type === 'html_block' && level === 0 && content.trim() === comment) return stage;
      this.onSlip(
        line,
        'a stage can be set only on a line of its own, outside any list, quote or box. Move it.',
      );
    }
    return undefined;
  }
}
