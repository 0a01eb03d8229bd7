import type { Translate } from '../base/messages.js';
import type { Stage } from '../snapshot/payload.js';

/** Says that a stage is not all of the commit that it names, and why. */
export function leftOutNotice({ leftOut }: Pick<Stage, 'leftOut'>, t: Translate): string | undefined {
  if (!leftOut) return undefined;
  const { excluded = 0, secret = 0, outside = 0, unpackable = 0 } = leftOut;
  const reasons = [
    excluded > 0 && t('leftOutExcluded', { count: excluded }),
    secret > 0 && t('leftOutSecret', { count: secret }),
    outside > 0 && t('leftOutOutside', { count: outside }),
    unpackable > 0 && t('leftOutUnpackable', { count: unpackable }),
  ];
  const files = t('fileCount', { count: excluded + secret + outside + unpackable });
  return t('leftOut', { files, reasons: reasons.filter(Boolean).join(', ') });
}
