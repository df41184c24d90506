import { useState, type SyntheticEvent } from 'react';
import { useBusy, useWorkspace } from '../state/context.ts';
import { Button } from '../ui/Button.tsx';
import { Choice } from '../ui/Choice.tsx';
import { Field } from '../ui/Field.tsx';

export function RenameAsset({ portfolio, assets }: { portfolio: string; assets: string[] }) {
  const { perform } = useWorkspace();
  const busy = useBusy();
  const [chosen, choose] = useState('');
  const [to, setTo] = useState('');
  const from = assets.includes(chosen) ? chosen : assets[0];

  async function rename(event: SyntheticEvent) {
    event.preventDefault();
    if (await perform('Renaming the asset', 'renameAsset', { portfolio, from, to })) setTo('');
  }

  return (
    <form className="controls rename-asset" onSubmit={rename}>
      <Choice label="Continue" value={from} options={assets} onChange={choose} />
      <Field
        label="under the name"
        value={to}
        spellCheck={false}
        onChange={({ target }) => setTo(target.value)}
      />
      <Button type="submit" disabled={busy || !to.trim()}>
        {assets.includes(to.trim()) ? 'Join the two' : 'Rename'}
      </Button>
    </form>
  );
}
