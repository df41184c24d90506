import { CancelledError } from '../../core/errors.ts';
import type { Bridge } from '../../host/protocol.ts';
import { unwrap } from '../../workers/outcome.ts';
import type { Transport } from './transport.ts';

export function ipcTransport(bridge: Bridge): Transport {
  let lastId = 0;
  return {
    async call(name, input, { signal, onProgress } = {}) {
      if (signal?.aborted) throw new CancelledError();
      const id = ++lastId;
      const cancel = () => bridge.cancel(id);
      signal?.addEventListener('abort', cancel);
      try {
        return unwrap(await bridge.call(id, name, input, (progress) => onProgress?.(progress))) as never;
      } finally {
        signal?.removeEventListener('abort', cancel);
      }
    },
    pickFiles: () => bridge.pickFiles().then(unwrap),
    pickFolder: () => bridge.pickFolder().then(unwrap),
    pickRoutinePath: (which) => bridge.pickRoutinePath(which).then(unwrap),
    onNews: bridge.onNews,
    takeDropped: (files) => Promise.all(files.map((file) => bridge.takeFile(file).then(unwrap))),
    async save(suggestedName, write) {
      const target = unwrap(await bridge.pickTarget(suggestedName));
      if (target) await write(target.handle);
      return target?.name ?? null;
    },
    saveImage: (suggestedName, png) => bridge.saveImage(suggestedName, png).then(unwrap),
    copyText: (text) => bridge.copyText(text).then(unwrap),
    systemLocale: () => bridge.systemLocale().then(unwrap),
    showProgress: bridge.showProgress,
    showTheme: bridge.showTheme,
    onCommand: bridge.onCommand,
  };
}
