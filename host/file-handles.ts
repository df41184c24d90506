import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import type { PathAccess } from '../core/desk/api.ts';
import { InputError } from '../core/errors.ts';
import type { Picked } from './protocol.ts';

const MAX_NAME_BYTES = 255;

function checkName(name: string): void {
  if (/^\.{0,2}$|[\\/\p{Cc}]/u.test(name) || Buffer.byteLength(name) > MAX_NAME_BYTES) {
    throw new InputError(`${JSON.stringify(name)} cannot be a file's name. Rename the file and try again.`);
  }
}

/**
 * Windows refuses these characters, and takes a colon for a hidden stream. Node's long form of a path lets
 * devices' names through, so CON.csv keeps the name of its asset.
 */
export function storableName(name: string, platform = process.platform): string {
  return platform === 'win32' ? name.replace(/[<>:"|?*]/g, '_') : name;
}

/** The files that a page may use, each behind a random handle, so that it never names a path. */
export class FileHandles {
  readonly #granted = new Map<string, { path: string; access: PathAccess }>();
  #staging: string | undefined;

  /** For a path that the user picked. */
  grant(path: string, access: PathAccess): Picked {
    const handle = randomUUID();
    this.#granted.set(handle, { path, access });
    return { handle, name: basename(path) };
  }

  /** A private place for a file that travels to or from the page as bytes. */
  stage(name: string, access: PathAccess): Picked {
    checkName(name);
    this.#staging ??= mkdtempSync(join(tmpdir(), 'mrsv-'));
    const folder = join(this.#staging, randomUUID());
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return this.grant(join(folder, storableName(name)), access);
  }

  pathOf(handle: unknown, access: PathAccess): string {
    const granted = typeof handle === 'string' ? this.#granted.get(handle) : undefined;
    if (granted?.access !== access) {
      throw new InputError('That file was not chosen in this window. Choose it and try again.');
    }
    return granted.path;
  }

  /** `text` with staged files called by their names alone, as the user knows them. */
  withoutStaging(text: string): string {
    let plain = text;
    for (const { path } of this.#granted.values()) {
      if (this.#staging && path.startsWith(this.#staging)) plain = plain.replaceAll(dirname(path) + sep, '');
    }
    return plain;
  }

  close(): void {
    this.#granted.clear();
    try {
      if (this.#staging) rmSync(this.#staging, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      // Windows will not delete a file that another program holds. It is left in the temporary folder.
    }
  }
}
