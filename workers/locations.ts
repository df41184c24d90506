import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from workers/ or, bundled, from dist/. The packaged app keeps what threads load outside its archive.
const here = fileURLToPath(import.meta.url).replace(/\bapp\.asar(?=[\\/])/, 'app.asar.unpacked');

export function threadFile(name: 'worker' | 'desk-worker' | 'team-worker'): string {
  return join(dirname(here), name + extname(here));
}

export const sampleFolder = join(dirname(here), '..', 'resources', 'sample');
