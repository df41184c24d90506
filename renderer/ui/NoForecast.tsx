import { useBusy, useWorkspace } from '../state/context.ts';
import { Button } from './Button.tsx';
import { Busy, Empty } from './Placeholders.tsx';

export function NoForecast() {
  const { refresh } = useWorkspace();
  return useBusy() ? (
    <Busy label="Working">
      <p>The first forecast takes the longest. Later ones start from where it stops.</p>
    </Busy>
  ) : (
    <Empty title="There is no forecast yet">
      <Button onClick={refresh}>Make the first forecast</Button>
    </Empty>
  );
}
