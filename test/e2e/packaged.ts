import { execSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses';

const MAC = process.platform === 'darwin';
const ARCH = process.arch === 'x64' ? '' : `-${process.arch}`;
const PACKAGED = {
  linux: `release/linux${ARCH}-unpacked/mrsv-desk`,
  darwin: `release/mac${ARCH}/MRSV Desk.app/Contents/MacOS/MRSV Desk`,
  win32: `release/win${ARCH}-unpacked/MRSV Desk.exe`,
};

/** The executable as it is released, with its fuses locked. */
export function releasedApp() {
  if (!process.env.MRSV_APP) {
    execSync('npm run package', { stdio: 'inherit' });
    process.env.MRSV_APP = PACKAGED[process.platform];
  }
  return resolve(process.env.MRSV_APP);
}

export function releasedLauncher() {
  const resources = join(dirname(releasedApp()), MAC ? '../Resources' : 'resources');
  return join(resources, 'bin', process.platform === 'win32' ? 'mrsv.cmd' : 'mrsv');
}

async function copyWithInspection() {
  const folder = resolve(releasedApp(), MAC ? '../../../..' : '..');
  const copy = `${folder}-inspectable`;
  rmSync(copy, { recursive: true, force: true });
  cpSync(folder, copy, { recursive: true, verbatimSymlinks: true });
  const executable = join(copy, relative(folder, releasedApp()));
  await flipFuses(executable, {
    version: FuseVersion.V1,
    resetAdHocDarwinSignature: MAC,
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
  });
  return executable;
}

let inspectable;

/** A copy of the release that differs by one fuse, since Playwright attaches through --inspect. */
export const inspectableApp = () => (inspectable ??= copyWithInspection());

export const testSwitches = (folder) => [
  `--user-data-dir=${join(folder, 'profile')}`,
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];
