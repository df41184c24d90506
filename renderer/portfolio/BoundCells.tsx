import { WEIGHT } from '../../core/portfolio/format/constraints.ts';
import type { Bounds } from '../../core/portfolio/format/limits.ts';
import { NumberInput, shownRange } from './NumberInput.tsx';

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
        {...shownRange(WEIGHT)}
        label={`${side === 'min' ? 'Min' : 'Max'} % of ${name}`}
        value={bounds?.[side]}
        disabled={disabled}
        onChange={(value) => onChange({ [side]: value })}
      />
    </td>
  ));
}
