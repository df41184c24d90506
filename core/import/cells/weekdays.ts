const LANGUAGES =
  'zh zh-TW ja ko de fr es pt it nl ru uk pl cs sk hu ro bg hr sr sl el tr sv da nb fi is et lv lt ca id ms vi th hi bn ta he ar fa ur fil sw af';
const ENGLISH = /^(?:mon|tue|wed|thu|fri|sat|sun)(?:s|rs?|(?:s|nes|rs|ur)?day)?$/;
const UNSPACED = /^[\p{sc=Han}\p{sc=Hangul}]$/u;
const WORD = String.raw`\p{L}[\p{L}\p{M}'ʼ׳-]{0,15}\.?`;
/** Vietnamese numbers its days. */
const NAMES = [String.raw`T(?:h |hứ )?[2-7](?![\d:])`, `${WORD} ${WORD}`, WORD].map(
  (name) => String.raw`[(（[]?(${name})[)）\]]?`,
);
const BEFORE = NAMES.map((name) => new RegExp(`^${name}[,，、]? ?(?:- )?`, 'u'));
const AFTER = NAMES.map((name) => new RegExp(`^[-,，、 ]{0,3}${name}`, 'u'));

const names = new Set(['礼拜一', '礼拜二', '礼拜三', '礼拜四', '礼拜五', '礼拜六', '礼拜天', '星期天']);
const unread = LANGUAGES.split(' ');

const plain = (name: string) =>
  name
    .normalize('NFD')
    .replace(/[\u0300-\u036f.]/g, '')
    .normalize()
    .toLowerCase();

function learn(language: string): void {
  for (const weekday of ['long', 'short'] as const) {
    const format = new Intl.DateTimeFormat(language, { weekday, timeZone: 'UTC' });
    for (let day = 1; day <= 7; day++) {
      const name = plain(format.format(Date.UTC(2024, 0, day)));
      // Programs abbreviate in their own ways: "Mo", "Mon", "segunda", or 一 for 周一.
      for (const form of [name, name.slice(0, 2), name.slice(0, 3), name.split('-')[0]]) names.add(form);
      if (UNSPACED.test(name.slice(-1))) names.add(name.slice(-1));
    }
  }
}

/** A language's names take milliseconds to load, so each is loaded only when those before it fail. */
function isWeekday(text: string): boolean {
  const name = plain(text);
  if (ENGLISH.test(name) || /^t(?:h |hu )?[2-7]$/.test(name)) return true;
  while (!names.has(name) && unread.length) learn(unread.shift()!);
  return names.has(name);
}

/** The length of the weekday with which a text starts, if what follows it passes `isDate`, or else 0. */
export function weekdayBefore(text: string, isDate: (rest: string) => boolean): number {
  for (const form of BEFORE) {
    const match = form.exec(text);
    if (match && isDate(text.slice(match[0].length)) && isWeekday(match[1])) return match[0].length;
  }
  return 0;
}

/** The length of the weekday with which the text after a date starts, or 0. */
export function weekdayAfter(rest: string): number {
  // The usual case is a time of day.
  if (!rest || /^[-T ,_:;]*\d\d?[\d:.]/.test(rest)) return 0;
  for (const form of AFTER) {
    const match = form.exec(rest);
    if (match && isWeekday(match[1])) return match[0].length;
  }
  return 0;
}
