import { app, protocol, session } from 'electron';
import { securityHeaders, type Page } from '../host/page.ts';

const SCHEME = 'mrsv';
export const APP_URL = `${SCHEME}://app/`;
const LOCAL = [APP_URL, `blob:${APP_URL}`, 'data:', 'devtools://'];

/** Must run before the app is ready. */
export function lockDownApp(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Chromium's own services bypass webRequest, but they cannot work without names.
  // Its resolver knows the word only with ^, and takes the older ~NOTFOUND for the name of a host.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ^NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('session-created', (created) => {
    // The spell checker would download dictionaries.
    created.setSpellCheckerEnabled(false);
    created.setSpellCheckerLanguages([]);
  });
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** Serves the page from memory, and refuses every other request and every permission. */
export function serveOnly(page: Page): void {
  const { defaultSession } = session;
  protocol.handle(SCHEME, ({ url }) => {
    const file = page.get(new URL(url).pathname);
    if (!file) return new Response('Not found.', { status: 404 });
    return new Response(file.body, { headers: { ...securityHeaders('none'), 'Content-Type': file.type } });
  });
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !LOCAL.some((start) => url.startsWith(start)) });
  });
  defaultSession.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.on('will-download', (event) => event.preventDefault());
}
