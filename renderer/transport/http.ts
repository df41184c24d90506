import { parse } from 'devalue';
import { CancelledError, InputError } from '../../core/errors.ts';
import type { CallEvent, Picked } from '../../host/protocol.ts';
import { unwrap } from '../../workers/outcome.ts';
import { chooseFiles, chooseFolder, download } from './browser-files.ts';
import { onShortcut } from './shortcuts.ts';
import type { Transport } from './transport.ts';

const GONE = 'MRSV Desk is not answering. Run "mrsv serve" again and open the address that it prints.';

async function* linesOf({ body }: Response): AsyncGenerator<string> {
  const reader = body!.pipeThrough(new TextDecoderStream()).getReader();
  let partial = '';
  for (;;) {
    const { done, value } = await reader.read().catch(() => ({ done: true, value: undefined }));
    if (done || value === undefined) return;
    const lines = value.split('\n');
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? '';
    yield* lines;
  }
}

/** `address` is the page's own, which holds the token. */
export function httpTransport(address: string): Transport {
  async function post(route: string, query: Record<string, string>, init?: RequestInit): Promise<Response> {
    const url = new URL(`api/${route}?${new URLSearchParams(query)}`, address);
    const response = await fetch(url, { method: 'POST', ...init }).catch(() => {
      throw init?.signal?.aborted ? new CancelledError() : new Error(GONE);
    });
    if (response.ok) return response;
    throw new (response.status === 400 ? InputError : Error)(await response.text());
  }

  async function upload(file: File): Promise<Picked> {
    // A dropped folder looks like a file until it is read.
    await file
      .stream()
      .getReader()
      .read()
      .catch(() => {
        throw new InputError(`${file.name} cannot be read. If it is a folder, drop the files inside it.`);
      });
    return (await post('upload', { name: file.name }, { body: file })).json();
  }

  const takeDropped = (files: File[]) => Promise.all(files.map(upload));

  return {
    async call(name, input, { signal, onProgress } = {}) {
      const response = await post('call', {}, { body: JSON.stringify({ name, input }), signal });
      for await (const line of linesOf(response)) {
        const event = parse(line) as CallEvent;
        if ('progress' in event) onProgress?.(event.progress);
        else return unwrap(event) as never;
      }
      throw signal?.aborted ? new CancelledError() : new Error(GONE);
    },
    pickFiles: () => chooseFiles().then(takeDropped),
    pickFolder: () => chooseFolder().then(takeDropped),
    takeDropped,
    async save(name, write) {
      const { handle }: Picked = await (await post('target', { name })).json();
      await write(handle);
      download(await (await post('download', { handle })).blob(), name);
      return name;
    },
    saveImage(name, png) {
      download(new Blob([png.slice()], { type: 'image/png' }), name);
      return Promise.resolve(name);
    },
    copyText: (text) =>
      navigator.clipboard.writeText(text).catch(() => {
        throw new InputError('The browser refused the clipboard. Allow it for this page, or export a file.');
      }),
    showProgress(fraction) {
      const title = document.title.replace(/^\d+% · /, '');
      document.title = fraction === null ? title : `${Math.floor(100 * fraction)}% · ${title}`;
    },
    // A browser's own frame is not ours to colour.
    showTheme() {},
    onCommand: onShortcut,
  };
}
