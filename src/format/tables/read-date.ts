import { foldText } from './fold-text.js';

type Milliseconds = number | undefined;

const TIME =
  /(?:^|,? +|T)(?:([ap]m|上午|下午|午前|午後|오전|오후) ?)?(\d+):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.? ?m\.?)? ?(?:Z|UTC|GMT)?(?:([-+])(\d\d):?(\d\d)?)?$/i;
/** Also as in Japan, 2024年1月2日, and in Korea and Hungary, 2024. 1. 2. */
const YEAR_FIRST = /^(\d{4})[-/.年년] ?(\d\d?)(?:[-/.月월] ?(\d\d?))?[.月日일]?$/;
/** With dots and a short year, day and month need two digits each: 1.2.10 is a version. */
const YEAR_LAST = /^(?!\d\.\d+\.\d\d$|\d+\.\d\.\d\d$)(?:(\d\d?)[-/.] ?)?(\d\d?)[-/.] ?(\d{4}|\d\d)$/;
const MONTH_LANGUAGES = ['en', 'de', 'es', 'fr', 'pt', 'it', 'nl'];
/** As in Excel, a year of two digits below this is of the present century. */
const FIRST_SHORT_YEAR = 30;

/** The moment of a date, a time or both, if the month comes before the day, and if it comes after. */
export function readDate(text: string): [Milliseconds, Milliseconds] {
  const time = TIME.exec(text);
  const sinceMidnight = time ? millisecondsOf(time) : 0;
  const date = text.slice(0, time?.index);
  const [monthFirst, dayFirst] = date ? readDay(date) : [0, 0];
  const add = (day: Milliseconds): Milliseconds => (day === undefined ? day : day + sinceMidnight);
  return [add(monthFirst), add(dayFirst)];
}

function millisecondsOf(time: RegExpExecArray): number {
  const [, before, hours, minutes, seconds = '0', after, sign = '+', zoneHours = 0, zoneMinutes = 0] = time;
  const half = before ?? after;
  const hour = half ? (Number(hours) % 12) + (/[p下後후]/i.test(half) ? 12 : 0) : Number(hours);
  const zone = Number(`${sign}1`) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return ((hour * 60 + Number(minutes) - zone) * 60 + Number(seconds.replace(',', '.'))) * 1_000;
}

function readDay(text: string): [Milliseconds, Milliseconds] {
  const [, first, second, year = ''] = YEAR_LAST.exec(text) ?? [];
  if (first) return [startOfDay(year, first, second), startOfDay(year, second, first)];
  const [, leadingYear, month, day] = YEAR_FIRST.exec(text) ?? [];
  let moment: Milliseconds;
  if (leadingYear) moment = startOfDay(leadingYear, month, day);
  else moment = year.length === 4 ? startOfDay(year, second) : readNamedMonth(text);
  return [moment, moment];
}

/** `2-Jan-24`, `Tue, January 2nd, 2024`, `2. März 2024`, `2 de enero de 2024` or `Jan-24`. */
function readNamedMonth(text: string): Milliseconds {
  const [, dayBefore, name, dayAfter, year] =
    /^(?:\p{L}+\.?,? )??(?:(\d\d?)(?:\.|st|nd|rd|th|er)?[- /](?:de )?)?(\p{L}{3,})\.?(?: (\d\d?)(?:st|nd|rd|th)?,?)?(?: de)?[- /](\d{4}|\d\d)$/u.exec(
      text,
    ) ?? [];
  if (!name || !year) return undefined;
  return startOfDay(year, monthNumbers().get(foldText(name)), dayBefore ?? dayAfter);
}

let months: Map<string, number> | undefined;

/** The number of each month, by its name and by each start of that name. */
function monthNumbers(): Map<string, number> {
  if (months) return months;
  months = new Map([
    ['mrz', 3],
    ['mrt', 3],
  ]);
  for (const language of MONTH_LANGUAGES) {
    const names = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
    for (let month = 1; month <= 12; month++) {
      const name = foldText(names.format(Date.UTC(2000, month - 1)));
      for (let length = 3; length <= name.length; length++) months.set(name.slice(0, length), month);
    }
  }
  return months;
}

/** Undefined for a month or a day that no calendar has. */
function startOfDay(year: string, month?: string | number, day = '1'): Milliseconds {
  const century = year.length > 2 ? 0 : Number(year) < FIRST_SHORT_YEAR ? 2000 : 1900;
  const isValid = Number(month) >= 1 && Number(month) <= 12 && Number(day) >= 1 && Number(day) <= 31;
  return isValid ? Date.UTC(century + Number(year), Number(month) - 1, Number(day)) : undefined;
}
