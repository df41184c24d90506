import { expect, test } from 'vitest';
import { markOfLocale, systemDecimalMark } from '../../core/desk/regional-format.ts';

test.each([
  ['en-US', '.'],
  ['de', ','],
  ['de_DE.UTF-8@euro', ','],
  ['de-CH', '.'],
  ['fr-CA', ','],
  ['en-CA', '.'],
  ['es-MX', '.'],
  ['en-DE', ','],
  ['ja-BR', ','],
  ['en_US@rg=dezzzz', ','],
  ['de-DE@rg=uszzzz', '.'],
  ['ar-EG', '.'],
  ['C.UTF-8', null],
  ['POSIX', null],
  ['de-!', null],
  ['', null],
])('the locale "%s" has the mark %s', (locale, mark) => expect(markOfLocale(locale)).toBe(mark));

/** `answers` holds what a program prints, by its last argument. */
const system = (platform, answers, env = {}) => ({
  platform,
  env,
  read: async (_, args) => answers[args.at(-1)] ?? '',
});

test('on Windows the user’s own symbol wins, and the regional format stands in for it', async () => {
  const symbol = (mark) => ({
    sDecimal: `\r\nHKEY_CURRENT_USER\\Control Panel\\International\r\n    sDecimal    REG_SZ    ${mark}\r\n\r\n`,
  });
  expect(await systemDecimalMark('de-DE', system('win32', symbol('.')))).toBe('.');
  expect(await systemDecimalMark('en-US', system('win32', symbol(',')))).toBe(',');
  expect(await systemDecimalMark('de-DE', system('win32', {}))).toBe(',');
});

test('on macOS likewise', async () => {
  const AppleICUNumberSymbols = '{\n    10 = ",";\n    0 = ".";\n    1 = ",";\n}\n';
  const AppleLocale = 'en_US@rg=dezzzz\n';
  expect(await systemDecimalMark('de-DE', system('darwin', { AppleICUNumberSymbols, AppleLocale }))).toBe(
    '.',
  );
  expect(await systemDecimalMark(undefined, system('darwin', { AppleLocale }))).toBe(',');
  expect(await systemDecimalMark('de-DE', system('darwin', {}))).toBe(',');
});

test('on Linux the locale of numbers wins over the language', async () => {
  const linux = (env) => system('linux', {}, env);
  expect(await systemDecimalMark('en-US', linux({ LANG: 'en_US', LC_NUMERIC: 'de_DE' }))).toBe(',');
  expect(await systemDecimalMark('de-DE', linux({ LC_ALL: 'en_US', LC_NUMERIC: 'de_DE' }))).toBe('.');
  expect(await systemDecimalMark(undefined, linux({ LANG: 'C' }))).toBeNull();
});
