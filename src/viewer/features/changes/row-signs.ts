import { revealInvisible } from '../../../format/text/styled-text.js';
import type { Move, StageChange } from '../../../format/snapshot/payload.js';
import type { Row, Rows } from '../../code/rows.js';
import type { DrawContext } from '../../draw/context.js';
import { placeLink } from '../../draw/links.js';
import type { Place } from '../../state/place.js';

/** One end of a moved block, in the open file. */
interface End {
  isOld: boolean;
  first: number;
  count: number;
  label: string;
  other: Place;
}

/** The ends of the stage's moved blocks that lie in a file. */
function movedEnds({ source, files, path, t }: DrawContext): End[] {
  const changes: StageChange[] = source.index.stages[files.stage]?.changes ?? [];
  const nameOf = (file: string, line: number): string => `${revealInvisible(file)}:${line}`;
  const endsOf = (to: string, { from = to, oldLine, line, count }: Move): End[] => [
    ...(to === path
      ? [
          {
            isOld: false,
            first: line,
            count,
            label: t('movedFrom', { place: nameOf(from, oldLine) }),
            other: { file: from, oldLine },
          },
        ]
      : []),
    ...(from === path
      ? [
          {
            isOld: true,
            first: oldLine,
            count,
            label: t('movedTo', { place: nameOf(to, line) }),
            other: { file: to, lines: [line, line + count - 1] } satisfies Place,
          },
        ]
      : []),
  ];
  return changes.flatMap(({ path: to, moves = [] }) => moves.flatMap((move) => endsOf(to, move)));
}

/** Marks moved blocks, each with a link to its other end, and a changed last line that has no newline. */
export function withSigns(rows: Rows, context: DrawContext): Rows {
  const ends = movedEnds(context);
  const sign = (element: HTMLElement, { line, change }: Row): HTMLElement => {
    const isOld = change === 'del';
    const { lines } = (isOld && rows.oldText) || rows.text;
    const endsDiffer = rows.oldText?.lines.text.endsWith('\n') !== rows.text.lines.text.endsWith('\n');
    if (change && endsDiffer && line === lines.count && !lines.text.endsWith('\n'))
      element.classList.add('ec-no-newline');
    const end =
      (change ?? !rows.oldText) &&
      ends.find((each) => each.isOld === isOld && each.first <= line && line < each.first + each.count);
    if (!end) return element;
    element.toggleAttribute('data-moved', true);
    if (line !== end.first) return element;
    // CSS draws its words, so that the row's text stays the line's.
    const link = Object.assign(placeLink(context.links, end.other), {
      className: 'ec-move',
      ariaLabel: end.label,
    });
    element.prepend(link);
    return element;
  };
  return {
    ...rows,
    finishRow(element, index, draw) {
      const beside = rows.finishRow?.(element, index, (row) => sign(draw(row), row));
      sign(element, rows.rows[index] as Row);
      return beside;
    },
  };
}
