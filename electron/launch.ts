const SELF_TEST = '--self-test';

export interface Launch {
  kind: 'window' | 'command-line' | 'self-test';
  args: string[];
}

/** The launchers in resources/launchers put the user's words after "--cli --", where Chromium does not read them. */
export function launchOf(argv: string[]): Launch {
  const divider = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const [switches, words] = [argv.slice(0, divider), argv.slice(divider + 1)];
  if (switches.includes(SELF_TEST)) {
    // Those before it are Chromium's.
    return { kind: 'self-test', args: switches.slice(switches.indexOf(SELF_TEST) + 1) };
  }
  if (!switches.includes('--cli')) return { kind: 'window', args: [] };
  return words[0] === SELF_TEST
    ? { kind: 'self-test', args: words.slice(1) }
    : { kind: 'command-line', args: words };
}
