import { returnToUsersFolder, runCommandLine } from './command-line.js';

returnToUsersFolder();
await runCommandLine(process.argv.slice(2));
