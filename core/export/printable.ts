/**
 * Text that fits on one line of any export. Tabs and line breaks become spaces. What XML cannot hold
 * (other control characters, lone surrogates, non-characters) becomes a question mark, so that its place shows.
 */
export function printable(text: string): string {
  return text.replace(/[\t\n\r\u2028\u2029]/g, ' ').replace(/[\p{Cc}\p{Cs}\p{NChar}]/gu, '?');
}
