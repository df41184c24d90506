import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import type { Bridge } from '../host/protocol.ts';
import { App } from './shell/App.tsx';
import { connectToHost } from './shell/commands.ts';
import { WorkspaceContext } from './state/context.ts';
import { Workspace } from './state/workspace.ts';
import { httpTransport } from './transport/http.ts';
import { ipcTransport } from './transport/ipc.ts';

const bridge = (window as { mrsv?: Bridge }).mrsv;
const workspace = new Workspace(bridge ? ipcTransport(bridge) : httpTransport(location.href), localStorage);
connectToHost(workspace);
void workspace.start();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <WorkspaceContext value={workspace}>
      <App />
    </WorkspaceContext>
  </StrictMode>,
);
