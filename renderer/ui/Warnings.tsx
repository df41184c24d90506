import { withFamilyTitles } from '../model/parameter-words.ts';
import { Banner } from './Banner.tsx';

/** Every view that shows a forecast's numbers opens with these. */
export function Warnings({ warnings, model }: { warnings: string[]; model?: string }) {
  if (!warnings.length) return null;
  return (
    <Banner tone="warning">
      {warnings.map((warning) => (
        <p key={warning}>{model ? withFamilyTitles(warning, model) : warning}</p>
      ))}
    </Banner>
  );
}
