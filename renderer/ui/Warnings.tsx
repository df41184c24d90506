import { withoutCommands } from '../format.ts';
import { withFamilyTitles } from '../model/parameter-words.ts';
import { useModel } from '../state/use-model.ts';
import { Banner } from './Banner.tsx';

/** Every view that shows a forecast's numbers opens with these. */
export function Warnings({ warnings, model }: { warnings: string[]; model?: string }) {
  const { parameters } = useModel(model);
  if (!warnings.length) return null;
  return (
    <Banner tone="warning">
      {warnings.map((warning) => (
        <p key={warning}>{withoutCommands(model ? withFamilyTitles(warning, parameters) : warning)}</p>
      ))}
    </Banner>
  );
}
