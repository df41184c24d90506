import { deskAt, mrsv } from './product.ts';

/** The entries under a heading of the help, each as its term and its unwrapped description. */
function entriesUnder(heading, help) {
  const section = help.split(`\n${heading}:\n`)[1]?.split('\n\n')[0] ?? '';
  return section
    .split(/^ {2}(?=\S)/m)
    .filter(Boolean)
    .map((entry) => entry.trim().split(/\s{2,}/))
    .map(([term, ...lines]) => [term, lines.join(' ')]);
}

function usageIn(help) {
  const flags = entriesUnder('Options', help).map(([term, description]) => {
    const [, short, long, value] = term.match(/^(?:(-\w), )?(--\S+)(?: (.+))?$/);
    const listed = description.match(/\(choices: ((?:"[^"]*"(?:, )?)+)/)?.[1].replace(/, $/, '');
    return [long, { short, value, choices: listed && JSON.parse(`[${listed}]`) }];
  });
  const words = help.split('\n')[0].match(/[<[]\S+[>\]]/g) ?? [];
  return { arguments: words.filter((word) => word !== '[options]'), flags: Object.fromEntries(flags) };
}

/** Read from --help, as a user would, so that it does not matter how the commands are declared. */
export async function observeCommands() {
  const { out } = await mrsv(['--help']);
  const commands = { mrsv: usageIn(out) };
  for (const [term] of entriesUnder('Commands', out)) {
    const [name] = term.split(/[ |]/);
    if (name !== 'help') commands[`mrsv ${name}`] = usageIn((await mrsv(['help', name])).out);
  }
  return commands;
}

const LEVERAGES = [1, 2, 3, 12, 'full'].flatMap((q) => [`mrsv-l${q}-s`, `mrsv-l${q}-c`]);
const ENDINGS = ['', '-const', '-ar1mean', '-ar1corr', '-ar1', '-const-ar1corr', '-ar1mean-ar1corr'];
const PARAMETRIC = ['msv', 'mrsv', ...LEVERAGES].flatMap((stem) => ENDINGS.map((ending) => stem + ending));

/** The ids that are listed, and those that the settings accept of the listed and the parametric ones. */
export async function observeModels() {
  const desk = deskAt(':memory:');
  try {
    const listed = (await desk.call('models', {})).map(({ id }) => id);
    const accepted = [];
    for (const model of new Set([...listed, ...PARAMETRIC])) {
      await desk.call('saveSettings', { settings: { forecast: { model }, allocation: {} } }).then(
        () => accepted.push(model),
        () => {},
      );
    }
    return { listed, accepted };
  } finally {
    desk.close();
  }
}
