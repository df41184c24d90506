import { setTimeout as pause } from 'node:timers/promises';
import type { WebContents } from 'electron';
import type { CallName, Input, Output } from '../../core/desk/api.ts';
import { unwrap, type Outcome } from '../../workers/outcome.ts';
import { APP_URL } from '../lockdown.ts';

const POLL_MS = 100;

/** Works the window from inside its page, so that every call crosses the preload and IPC as a user's does. */
export class PageDriver {
  readonly #contents: WebContents;
  /** The page numbers its own calls upwards from 1. */
  #lastId = 0;

  constructor(contents: WebContents) {
    this.#contents = contents;
  }

  async call<Name extends CallName>(name: Name, input: Input<Name>): Promise<Output<Name>> {
    const values = JSON.stringify([--this.#lastId, name, input]);
    return unwrap(await this.#evaluate<Outcome<Output<Name>>>(`window.mrsv.call(...${values}, () => {})`));
  }

  /** Loads the page afresh, and gives the text of what `selector` matches once it is drawn. */
  async load(selector: string): Promise<string[]> {
    await this.#contents.loadURL(APP_URL);
    if (!(await this.#evaluate('Boolean(window.mrsv)'))) throw new Error('The preload script did not run.');
    // A hidden page's own timers are throttled, so the waiting is done here.
    for (; ; await pause(POLL_MS)) {
      const found = await this.#textOf(selector);
      // Asked second, since an error may be drawn together with what is awaited.
      const [error] = await this.#textOf('[role=alert]');
      if (error) throw new Error(`The page says: ${error}`);
      if (found.length > 0) return found;
    }
  }

  #textOf(selector: string): Promise<string[]> {
    return this.#evaluate(
      `Array.from(document.querySelectorAll(${JSON.stringify(selector)}), (node) => node.textContent)`,
    );
  }

  #evaluate<Result>(code: string): Promise<Result> {
    return this.#contents.executeJavaScript(code) as Promise<Result>;
  }
}
