import type { Bounds } from './constraints.ts';
import { NumberInput } from './NumberInput.tsx';

/** A weight, typed in percent. */
export const WEIGHT = { scale: 100, min: -10_000, max: 10_000 };

interface Props {
  name: string;
  bounds: Bounds | undefined;
  disabled?: boolean;
  onChange: (changes: Bounds) => void;
}

/** The two cells of a table that bound one asset or group. */
export function BoundCells({ name, bounds, disabled, onChange }: Props) {
  return (['min', 'max'] as const).map((side) => (
    <td key={side}>
      <NumberInput
        {...WEIGHT}
        label={`${side === 'min' ? 'Min' : 'Max'} % of ${name}`}
        value={bounds?.[side]}
        disabled={disabled}
        onChange={(value) => onChange({ [side]: value })}
      />
    </td>
  ));
}
