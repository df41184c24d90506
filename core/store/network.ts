import { existsSync, realpathSync, statfsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** Linux's numbers for file systems that other computers may share. FUSE counts, since it may be sshfs. */
const SHARED_ON_LINUX = {
  nfs: 0x6969,
  smb: 0x517b,
  cifs: 0xff534d42,
  smb2: 0xfe534d42,
  openAfs: 0x5346414f,
  afs: 0x6b414653,
  ceph: 0x00c36400,
  lustre: 0x0bd00bd0,
  gfs2: 0x01161970,
  ocfs2: 0x7461636f,
  plan9: 0x01021997,
  virtualBox: 0x786f4256,
  fuse: 0x65735546,
};

/** \\server\share and \\?\UNC\server\share, but not \\?\C:\ or a device. */
const UNC_PATH = /^[\\/]{2}(?![?.][\\/](?!UNC[\\/]))/i;

/** On Windows this turns a mapped drive into its share's own name. Some local drivers cannot answer. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Whether the file, whose folder must exist, may be on another computer's disk. In doubt it is. */
export function isOnNetwork(file: string, platform = process.platform): boolean {
  if (file === ':memory:') return false;
  const path = realPathOf(existsSync(file) ? file : dirname(file));
  if (platform === 'win32') return UNC_PATH.test(path);
  const type = statfsSync(path).type >>> 0;
  // macOS numbers its file systems as they load, so only the system's own is known to be local.
  if (platform === 'darwin') return type !== statfsSync('/').type;
  return Object.values(SHARED_ON_LINUX).includes(type);
}
