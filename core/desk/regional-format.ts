import { execFile } from 'node:child_process';
import { win32 } from 'node:path';
import type { CsvDecimalMark } from '../export/delimited-text.ts';

/** What can be asked of the computer. `read` gives a program's output, which is empty if it fails. */
export interface System {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  read(program: string, args: string[]): Promise<string>;
}

const thisSystem: System = {
  platform: process.platform,
  env: process.env,
  read: (program, args) =>
    new Promise<string>((resolve) => {
      execFile(program, args, { timeout: 3000, windowsHide: true }, (error, out) =>
        resolve(error ? '' : out),
      );
    }).catch(() => ''),
};

const markIn = (text: string | undefined) => (text === ',' || text === '.' ? text : null);

/** Of a locale as any system writes it: de-CH, de_DE.UTF-8@euro or en_US@rg=dezzzz. Null for C, or nonsense. */
export function markOfLocale(name = ''): CsvDecimalMark | null {
  const [tag] = name.replaceAll('_', '-').split(/[.@]/);
  if (!/^[a-z]{2,3}(-|$)/i.test(tag)) return null;
  try {
    let locale = new Intl.Locale(tag);
    // macOS keeps a region that is foreign to the language apart, and the numbers are that region's.
    const foreign = /rg[=-]([a-z]{2})zzzz/i.exec(name)?.[1];
    const region = foreign ?? locale.region;
    // Chromium lacks many pairs, such as English in Germany, and would go by the language.
    const known = new Intl.Locale(new Intl.NumberFormat(locale).resolvedOptions().locale);
    if (region && (foreign || !known.region)) locale = new Intl.Locale(`und-${region}`).maximize();
    return new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).format(0.5).includes(',') ? ',' : '.';
  } catch {
    return null;
  }
}

/**
 * The mark that the user's spreadsheet expects, or null if the system does not say. The user's own choice of
 * symbol comes before the region's. `locale` is the system's as the host knows it.
 */
export async function systemDecimalMark(
  locale?: string,
  { platform, env, read }: System = thisSystem,
): Promise<CsvDecimalMark | null> {
  if (platform === 'win32') {
    const reg = win32.join(env.SystemRoot ?? 'C:\\Windows', 'System32', 'reg.exe');
    const answer = await read(reg, ['query', 'HKCU\\Control Panel\\International', '/v', 'sDecimal']);
    // Some firms forbid that program. Node's own locale is the regional format too, but Electron's is not.
    return (
      markIn(/REG_SZ\s+(\S+)/.exec(answer)?.[1]) ??
      markOfLocale(locale ?? new Intl.NumberFormat().resolvedOptions().locale)
    );
  }
  if (platform === 'darwin') {
    const preference = (key: string) => read('/usr/bin/defaults', ['read', '-g', key]);
    return (
      markIn(/^\s*0 = "(.)"/m.exec(await preference('AppleICUNumberSymbols'))?.[1]) ??
      markOfLocale((await preference('AppleLocale')).trim()) ??
      markOfLocale(locale)
    );
  }
  // Chromium and Node go by the language of messages, which may not be that of numbers.
  return markOfLocale(env.LC_ALL || env.LC_NUMERIC || env.LANG) ?? markOfLocale(locale);
}
