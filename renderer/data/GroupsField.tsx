import { useState } from 'react';
import { useWorkspace } from '../state/context.ts';
import { draftHandlers } from '../ui/draft.ts';

interface Props {
  portfolio: string;
  asset: string;
  groups: string[];
  /** The id of the list of names to suggest. */
  suggestions: string;
}

/** An asset's groups, between semicolons, since a sector's name may hold a comma. */
export function GroupsField({ portfolio, asset, groups, suggestions }: Props) {
  const { host, run, reload } = useWorkspace();
  const saved = groups.join('; ');
  const [draft, setDraft] = useState<{ over: string; text: string; sent?: boolean }>();
  if (draft && draft.over !== saved) setDraft(undefined);

  async function commit() {
    if (!draft || draft.sent) return;
    const names = [...new Set(draft.text.split(';').map((name) => name.trim()))].filter(Boolean);
    if (names.join('; ') === saved) return setDraft(undefined);
    setDraft({ ...draft, sent: true });
    const stored = await run('Saving the groups', async () => {
      // Read in turn, so that quick edits to several assets do not overwrite each other.
      const others = (await host.call('groups', { portfolio })).filter((entry) => entry.asset !== asset);
      const own = names.map((group) => ({ asset, group }));
      await host.call('saveGroups', { portfolio, groups: [...others, ...own] });
      await reload();
      return true;
    });
    if (!stored) setDraft(undefined);
  }

  return (
    <input
      className="input groups-field"
      aria-label={`Groups of ${asset}`}
      list={suggestions}
      spellCheck={false}
      value={draft?.text ?? saved}
      {...draftHandlers(
        (text) => setDraft({ over: saved, text }),
        commit,
        () => setDraft(undefined),
      )}
    />
  );
}
