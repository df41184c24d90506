import { createContext, use, useSyncExternalStore } from 'react';
import type { Snapshot } from './snapshot.ts';
import type { Workspace } from './workspace.ts';

export const WorkspaceContext = createContext<Workspace | null>(null);

export function useWorkspace(): Workspace {
  return use(WorkspaceContext)!;
}

/** One field at a time, so that a report of progress redraws the progress bar and no chart. */
export function useSnapshot<Part>(select: (snapshot: Snapshot) => Part): Part {
  const workspace = useWorkspace();
  return useSyncExternalStore(workspace.subscribe, () => select(workspace.snapshot));
}

export const useBusy = () => useSnapshot(({ activity }) => activity !== null);
