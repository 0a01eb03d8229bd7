/** Two revisions with dots between them, as git writes a range. */
export interface Range {
  from: string;
  /** Absent when nothing follows the dots, which means the source. */
  to?: string;
  dots: '..' | '...';
}

/** Undefined for one revision. As in git, nothing before the dots means `HEAD`. */
export function parseRange(text: string): Range | undefined {
  const [, from, dots, to] = /^(.*?)(\.\.\.?)(.*)$/s.exec(text) ?? [];
  if (dots !== '..' && dots !== '...') return undefined;
  return { from: from || 'HEAD', to: to || undefined, dots };
}
