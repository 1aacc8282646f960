// How numbers are written: with a decimal point or comma, thousands separators, and a currency or a percent sign.

export type Mark = '.' | ',';

const grouped = (mark: string, others: string): RegExp =>
  new RegExp(
    `^[-+]?(\\d+|[1-9]\\d{0,2}([${others}'’ \\u00a0\\u202f]\\d{2,3})*[${others}'’ \\u00a0\\u202f]\\d{3}|(?=[${mark}]\\d))([${mark}]\\d*)?(e[-+]?\\d+)?$`,
    'i',
  );

/** The numbers that each decimal mark allows, such as 1,234.5 and 1.234,5. */
export const FORMS = { '.': grouped('.', ','), ',': grouped(',', '.') };

/** A sign before or after the number, as in -$5, $-5, 5 € or 12%. Accountants write ($5) for -$5. */
const WITH_SYMBOL = /^(\(?)([-+]?)(?:(\p{Sc})\s?(.{1,40}?)|(.{1,40}?)\s?([\p{Sc}%‰]))(\)?)$/u;

/** The number without its currency or percent sign, which counts for nothing: 5% is 5. */
export function splitSymbol(cell: string): { digits: string; symbol: string } {
  const text = cell.replace(/^[−–]/, '-');
  const [, opening, sign, prefix, after, before, suffix, closing] = WITH_SYMBOL.exec(text) ?? [];
  if (opening === undefined || opening.length !== closing.length) return { digits: text, symbol: '' };
  return { digits: (opening ? '-' : sign) + (after ?? before), symbol: prefix ?? suffix };
}

const fitsAForm = (digits: string): boolean => FORMS['.'].test(digits) || FORMS[','].test(digits);

export const isNumber = (cell: string): boolean => fitsAForm(splitSymbol(cell).digits);

export const isBareNumber = (cell: string): boolean => fitsAForm(cell.replace(/^[−–]/, '-'));
