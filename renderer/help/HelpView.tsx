import './help.css';
import { lazy, Suspense } from 'react';

// The pages and their parser stay out of the start-up bundle.
const Manual = lazy(() => import('./Manual.tsx'));

/** The user's pages of docs/, bundled when the app is built. */
export function HelpView() {
  return (
    <Suspense fallback={<p className="muted">Opening the manual…</p>}>
      <Manual />
    </Suspense>
  );
}
