import type { Constraints } from '../../core/portfolio/problem.ts';
import { WEIGHT } from './BoundCells.tsx';
import type { Constrain } from './constraints.ts';
import { NumberRow } from './NumberInput.tsx';
import { SliderRow } from './SliderRow.tsx';

interface Props {
  constraints: Constraints;
  hasHoldings: boolean;
  constrain: Constrain;
}

export function LimitControls({ constraints, hasHoldings, constrain }: Props) {
  const field = (
    name: Exclude<keyof Constraints, 'longOnly' | 'assetBounds' | 'groupBounds' | 'excluded'>,
  ) => ({
    value: constraints[name],
    placeholder: 'none',
    onChange: (value: number | undefined, moving?: boolean) => constrain({ [name]: value }, moving),
  });
  const exposure = { unit: '%', scale: 100, max: 100_000 };
  return (
    <>
      <div className="setting-group" role="group" aria-label="Limits">
        <label className="field">
          <input
            type="checkbox"
            checked={constraints.longOnly ?? false}
            onChange={({ target }) => constrain({ longOnly: target.checked || undefined })}
          />
          Long only
        </label>
        <SliderRow
          label="Max weight"
          unit="% each"
          {...WEIGHT}
          slide={[1, 100, 0.5]}
          {...field('maxWeight')}
        />
        <NumberRow label="Min weight" unit="% each" {...WEIGHT} {...field('minWeight')} />
        <SliderRow label="Max gross" {...exposure} min={0.01} slide={[100, 300, 1]} {...field('maxGross')} />
      </div>
      <div className="setting-group" role="group" aria-label="Trading">
        {!hasHoldings && <p className="muted small-print">A turnover cap and costs need holdings.</p>}
        <SliderRow label="Max turnover" {...exposure} min={0} slide={[0, 200, 1]} {...field('maxTurnover')} />
        <NumberRow label="Trading cost" unit="bp" min={0} max={10_000} {...field('costBps')} />
        {Boolean(constraints.costBps) && (
          <>
            <NumberRow
              label="Holding period"
              unit="days"
              min={1}
              max={10_000}
              {...field('holdingDays')}
              placeholder="21"
            />
            <NumberRow
              label="Risk aversion"
              unit=""
              min={0.01}
              max={10_000}
              {...field('riskAversion')}
              placeholder="5"
            />
            <p className="muted small-print">Raise either to trade more for the same cost.</p>
          </>
        )}
      </div>
    </>
  );
}
