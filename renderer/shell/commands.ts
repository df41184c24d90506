import type { Command } from '../../host/protocol.ts';
import type { ViewName } from '../../host/views.ts';
import type { Notice } from '../state/snapshot.ts';
import type { Workspace } from '../state/workspace.ts';

/** Answers the menus and their shortcuts and the watcher, and mirrors progress on the taskbar. */
export function connectToHost(workspace: Workspace): void {
  const { host, show } = workspace;
  // As with the buttons, which are disabled then: a held key must not queue up fits.
  const whenIdle = (action: () => unknown) => () => workspace.snapshot.activity ?? action();
  const actions: Record<Exclude<Command, ViewName>, () => unknown> = {
    refresh: whenIdle(workspace.refresh),
    import: whenIdle(workspace.pickFiles),
    'import-folder': whenIdle(workspace.pickFolder),
    export: whenIdle(() => workspace.exportWeights('xlsx')),
    copy: whenIdle(workspace.copyWeights),
    theme: () => workspace.setTheme(document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark'),
  };
  const isAction = (command: Command): command is keyof typeof actions => command in actions;
  host.onCommand(
    (command) => workspace.snapshot.dialog ?? (isAction(command) ? actions[command]() : show(command)),
  );

  // Only a portfolio's latest news stands, or a cured failure would stay on screen.
  const latest = new Map<string, Notice>();
  host.onNews?.(({ portfolio, tone, message, warnings }) => {
    const notice = { tone, text: `${portfolio}: ${message}`, details: warnings };
    const outdated = latest.get(portfolio);
    if (outdated) workspace.dismiss(outdated);
    latest.set(portfolio, notice);
    workspace.notify(notice);
    // A first import's preview has no stored portfolio behind it to read again.
    if (workspace.snapshot.portfolios.length > 0) void workspace.reload();
  });

  let shown: number | null = null;
  workspace.subscribe(() => {
    const done = workspace.snapshot.activity?.done;
    const rounded = done === undefined ? null : Math.round(100 * done) / 100;
    if (rounded !== shown) host.showProgress((shown = rounded));
  });
}
