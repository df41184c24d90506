import { appendFileSync, writeFileSync } from 'node:fs';
import { EOL, release } from 'node:os';
import { app } from 'electron';

export type Say = (line: string) => void;

/** Prints each line, and adds it to `file` at once, so that even a crash leaves what had passed. */
export function startReport(file: string | undefined): Say {
  const { electron, node } = process.versions;
  const heading = [
    `Self-test of ${app.name} ${app.getVersion()}, ${new Date().toISOString()}`,
    `Electron ${electron} with Node ${node}, on ${process.platform} ${release()} ${process.arch}`,
  ];
  if (file !== undefined) writeFileSync(file, '');
  function say(line: string): void {
    process.stdout.write(line + EOL);
    if (file !== undefined) appendFileSync(file, line + EOL);
  }
  heading.forEach(say);
  return say;
}
