import type { Command } from '../../host/protocol.ts';
import { HELP, VIEWS } from '../../host/views.ts';

/** A browser keeps the window's Ctrl shortcuts for itself, so there they are Alt+Shift and these keys. */
const COMMAND_OF_KEY: Record<string, Command> = {
  ...Object.fromEntries(VIEWS.map(({ name, digit }) => [`Digit${digit}`, name])),
  KeyR: 'refresh',
  KeyO: 'import',
  KeyE: 'export',
  KeyC: 'copy',
  KeyL: 'theme',
};

function commandOf({ altKey, shiftKey, ctrlKey, metaKey, code, repeat }: KeyboardEvent): Command | undefined {
  if (ctrlKey || metaKey || repeat) return undefined;
  if (code === HELP.key) return HELP.name;
  return altKey && shiftKey ? COMMAND_OF_KEY[code] : undefined;
}

export function onShortcut(listener: (command: Command) => void): () => void {
  const hear = (event: KeyboardEvent) => {
    const command = commandOf(event);
    if (!command) return;
    event.preventDefault();
    listener(command);
  };
  addEventListener('keydown', hear, true);
  return () => removeEventListener('keydown', hear, true);
}
