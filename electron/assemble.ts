import { FileHandles } from '../host/file-handles.ts';
import { loadPage } from '../host/page.ts';
import { startDeskThread } from '../workers/desk-thread.ts';
import { connect } from './ipc.ts';
import { serveOnly } from './lockdown.ts';
import { installMenu } from './menu.ts';
import { createWindow } from './window.ts';

export type Assembled = ReturnType<typeof assemble>;

/** The window with the desk behind it, for the user and the self-test alike. The page is not yet loaded. */
export function assemble({ database, hidden }: { database?: string; hidden?: boolean } = {}) {
  serveOnly(loadPage());
  const backend = { desk: startDeskThread({ database }), files: new FileHandles() };
  const window = createWindow({ hidden });
  installMenu(window);
  connect(window, backend);
  async function close(): Promise<void> {
    await backend.desk.close();
    backend.files.close();
  }
  return { window, backend, close };
}
