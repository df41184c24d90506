import './ui.css';
import { useBusy } from '../state/context.ts';

export function NoForecast() {
  return (
    <p className="empty">
      {useBusy()
        ? 'Making the first forecast. Later ones start from where this one stops, and are much quicker.'
        : 'There is no forecast yet. Press Refresh to make one.'}
    </p>
  );
}
