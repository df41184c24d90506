import type { PriorChoices } from '../../core/desk/settings/priors.ts';
import type { Priors } from '../../core/forecast/priors.ts';
import { Button } from '../ui/Button.tsx';
import { Panel } from '../ui/Panel.tsx';
import { PRIOR_WORDS } from './prior-words.ts';
import { NumberSetting } from './NumberSetting.tsx';

type Parts = Record<string, number | undefined>;

/** A prior that is one number is shown as a law with this one part. */
const LONE = 'κ';
const partsOf = (prior: number | Parts = {}): Parts =>
  typeof prior === 'number' ? { [LONE]: prior } : prior;

function withPart(chosen: PriorChoices, name: keyof Priors, part: string, value?: number): PriorChoices {
  const parts = Object.entries({ ...partsOf(chosen[name]), [part]: value }).filter(
    ([, v]) => v !== undefined,
  );
  const others = Object.fromEntries(Object.entries(chosen).filter(([key]) => key !== name));
  return parts.length ? { ...others, [name]: part === LONE ? value : Object.fromEntries(parts) } : others;
}

interface Props {
  chosen: PriorChoices | undefined;
  defaults: Priors;
  onChange: (priors: PriorChoices | undefined) => void;
}

export function PriorsPanel({ chosen = {}, defaults, onChange }: Props) {
  return (
    <Panel
      title="Priors"
      note="beliefs before the data; an empty field shows its default"
      controls={
        <Button disabled={!Object.keys(chosen).length} onClick={() => onChange(undefined)}>
          Restore default priors
        </Button>
      }
    >
      <div className="priors">
        {(Object.keys(PRIOR_WORDS) as (keyof Priors)[]).map((name) => {
          const { title, law } = PRIOR_WORDS[name];
          return (
            <div key={name} className="prior">
              <p>
                {title} <small className="muted">{law}</small>
              </p>
              {Object.entries(partsOf(defaults[name])).map(([part, fallback = NaN]) => {
                const label = part === 'extraDegrees' ? 'extra degrees' : part;
                return (
                  <NumberSetting
                    key={part}
                    label={label}
                    fullLabel={`${title}: ${label}`}
                    value={partsOf(chosen[name])[part]}
                    fallback={fallback}
                    range={part === 'mean' ? [-1e3, 1e3] : [1e-10, 1e10]}
                    onChange={(value) => onChange(withPart(chosen, name, part, value))}
                  />
                );
              })}
            </div>
          );
        })}
      </div>
    </Panel>
  );
}
