/** What a cell sorts by. A bigint keeps all the digits of a long id, and compares with a number. */
export type Value = number | bigint;

/** A list, since any three capitals before digits are more often an id than a currency. */
const CURRENCY_WORDS = 'USD EUR GBP CHF JPY CNY INR CAD AUD BRL SEK NOK DKK PLN CZK kr\\.? zł Kč Ft 円 元';
const UNIT = new RegExp(` ?(?:[A-Z]{0,2}\\p{Sc}|[%٪]|${CURRENCY_WORDS.replaceAll(' ', '|')}) ?`, 'u');

/** Groups have three digits, or in India two before the last. The first never starts with 0. */
const digitsPattern = (group: string, decimal: string): RegExp =>
  new RegExp(
    `^(\\d*|[1-9]\\d{0,2}(?:[${group} ']\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:[${decimal}](\\d*))?(e[-+]?\\d+)?$`,
    'i',
  );
const WITH_POINT = digitsPattern(',', '.');
const WITH_COMMA = digitsPattern('.', ',');

/** The value of a text if it has a decimal point, and if it has a decimal comma. */
export function readNumber(text: string): [Value | undefined, Value | undefined] {
  const signed = text.replace(UNIT, '');
  // Accountants write a loss as (5), 5- or, in Japan, ▲5.
  const negative = /^(?:[-▲△] ?(.+)|\((.+)\)|(.+)-)$/.exec(signed);
  const digits = (negative?.[1] ?? negative?.[2] ?? negative?.[3] ?? signed.replace(/^\+/, '')).trim();
  const valueBy = (pattern: RegExp): Value | undefined => {
    const size = sizeOf(digits, pattern);
    return negative && size !== undefined ? -size : size;
  };
  return [valueBy(WITH_POINT), valueBy(WITH_COMMA)];
}

function sizeOf(digits: string, pattern: RegExp): Value | undefined {
  if (/^(?:inf|infinity|∞)$/i.test(digits)) return Infinity;
  const [, grouped = '', fraction = '', exponent = ''] = pattern.exec(digits) ?? [];
  if (!grouped && !fraction) return undefined;
  const whole = grouped.replace(/\D/g, '');
  const size = Number(`${whole}.${fraction}${exponent}`);
  return size > Number.MAX_SAFE_INTEGER && !Number(fraction) && !exponent ? BigInt(whole) : size;
}
