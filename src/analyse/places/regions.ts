import type { LineRange } from '../../format/snapshot/payload.js';
import type { Lines } from '../../format/text/lines.js';

/** The signs that open a comment in some language. A marker is a comment on a line of its own. */
const COMMENT = String.raw`^\s*(?:[^\w\s"\x60]{1,5}|REM\b|"(?=\s*#(?:end)?region))\s*`;
/** These tools also find their markers in a comment that follows code. */
const ANY_COMMENT = String.raw`(?:${COMMENT}|\s(?:\/[/*]+|#|--)\s*)`;
const VS_CODE = String.raw`${COMMENT}(?:pragma\s+|#\s?)?`;
const CLOSER = String.raw`\s*(?:\*\/\}?|-->|\*\)|-\}|#[>}]|-?%>)?\s*$`;

/** The markers of VS Code, mdBook, AsciiDoc and MkDocs. The group is the name. */
const MARKERS: { start: RegExp; end: RegExp; needsNoEnd?: true }[] = [
  {
    start: new RegExp(String.raw`${VS_CODE}region(?:\s+(.+?))?${CLOSER}`, 'i'),
    end: new RegExp(String.raw`${VS_CODE}end ?region\b\s*(.*?)${CLOSER}`, 'i'),
  },
  {
    start: new RegExp(String.raw`${ANY_COMMENT}ANCHOR:\s*(\w+(?:-+\w+)*)`),
    end: new RegExp(String.raw`${ANY_COMMENT}ANCHOR_END:\s*(\w+(?:-+\w+)*)`),
    needsNoEnd: true,
  },
  {
    start: new RegExp(String.raw`${COMMENT}tag::(\S+?)\[\]`),
    end: new RegExp(String.raw`${COMMENT}end::(\S+?)\[\]`),
  },
  {
    start: /-8<-+\s*\[\s*start\s*:\s*([\w-]+)\s*\]/,
    end: /-8<-+\s*\[\s*end\s*:\s*([\w-]+)\s*\]/,
    needsNoEnd: true,
  },
];
const MAY_BE_MARKER = /region|ANCHOR|::\S+\[\]|-8<-/i;
/** The patterns take quadratic time, and no marker's line is longer. */
const LONGEST_MARKER = 300;

interface Marker {
  line: number;
  /** Its row in `MARKERS`. */
  style: number;
  name: string;
  isEnd: boolean;
  /** Such as `# region of interest`, which may be a sentence. */
  isDoubtful: boolean;
}

/**
 * The lines of each region, without any marker's line. Several regions of one name are one. A region that is
 * empty has no lines. One that is never closed runs to the end in mdBook and MkDocs, and else has none.
 */
export function findRegions(lines: Lines): Map<string, LineRange[]> {
  const markers = findMarkers(lines);
  const regions = new Map<string, LineRange[]>();
  const open: Marker[] = [];
  for (const marker of markers) {
    if (!marker.isEnd) {
      open.push(marker);
      if (marker.name && !regions.has(marker.name)) regions.set(marker.name, []);
      continue;
    }
    const isNamed = open.findLastIndex(({ style, name }) => style === marker.style && name === marker.name);
    // Only VS Code's end needs no name.
    const at = isNamed < 0 && marker.style === 0 ? open.findLastIndex(({ style }) => style === 0) : isNamed;
    const [start] = at < 0 ? [] : open.splice(at, 1);
    if (start) regions.get(start.name)?.push(...withoutMarkers([start.line + 1, marker.line - 1], markers));
  }
  for (const { name, line, style } of open)
    if (MARKERS[style]?.needsNoEnd)
      regions.get(name)?.push(...withoutMarkers([line + 1, lines.count], markers));
  return regions;
}

function withoutMarkers([first, last]: LineRange, markers: Marker[]): LineRange[] {
  const cuts = markers.map(({ line }) => line).filter((line) => first <= line && line <= last);
  return [first - 1, ...cuts]
    .map((cut, position): LineRange => [cut + 1, (cuts[position] ?? last + 1) - 1])
    .filter(([from, to]) => from <= to);
}

function findMarkers(lines: Lines): Marker[] {
  const markers: Marker[] = [];
  if (!MAY_BE_MARKER.test(lines.text)) return markers;
  for (let line = 1; line <= lines.count; line++) {
    const text = lines.textOf(line);
    if (text.length > LONGEST_MARKER || !MAY_BE_MARKER.test(text)) continue;
    for (const [style, { start, end }] of MARKERS.entries()) {
      const closing = end.exec(text);
      const match = closing ?? start.exec(text);
      if (!match) continue;
      const name = (match[1] ?? '').replace(/^"(.*)"$/, '$1');
      markers.push({
        line,
        style,
        name,
        isEnd: closing !== null,
        isDoubtful: !closing && /\s/.test(name) && !/#region/i.test(text),
      });
      break;
    }
  }
  const ofVsCode = markers.filter(({ style }) => style === 0);
  const lacksEnds = ofVsCode.length > 2 * ofVsCode.filter(({ isEnd }) => isEnd).length;
  return markers.filter(({ isDoubtful }) => !(isDoubtful && lacksEnds));
}
