// hold.cjs FILE SIGNAL [briefly] keeps every other process out of FILE until the file SIGNAL exists.
// With "briefly", it lets go a second after an export's draft appears beside FILE, however long the export took to start.
const { existsSync, openSync, readdirSync } = require('node:fs');
const { dirname } = require('node:path');

const UV_FS_O_EXLOCK = 0x10000000;
const [file, signal, briefly] = process.argv.slice(2);

openSync(file, UV_FS_O_EXLOCK);
console.log('held');
setInterval(() => {
  if (existsSync(signal)) process.exit(0);
  if (briefly && readdirSync(dirname(file)).some((name) => name.startsWith('.mrsv-')))
    setTimeout(() => process.exit(0), 1000);
}, 50);
