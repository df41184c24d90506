import { useRef } from 'react';
import type { NumberControl } from '../../core/portfolio/format/quantity.ts';
import { NumberRow, type NumberProps } from './NumberInput.tsx';

interface Props extends Omit<NumberProps, 'onChange'>, NumberControl {
  onChange: (value: number | undefined, moving?: boolean) => void;
}

/** Without `slide`, the field stands alone. */
export function SliderRow({ slide, ...row }: Props) {
  const { label, unit, value, scale = 1, disabled, onChange } = row;
  const moved = useRef<number>(undefined);
  if (!slide) return <NumberRow {...row} />;
  const [min, max, step] = slide;

  function release() {
    if (moved.current !== undefined) onChange(moved.current);
    moved.current = undefined;
  }

  return (
    <NumberRow {...row}>
      <input
        type="range"
        className={value === undefined ? 'unset' : undefined}
        aria-label={`${label}, ${unit}`}
        {...{ min, max, step, disabled }}
        value={value === undefined ? max : value * scale}
        onChange={({ target }) => {
          moved.current = target.valueAsNumber / scale;
          onChange(moved.current, true);
        }}
        onPointerUp={release}
        onKeyUp={release}
        onBlur={release}
      />
    </NumberRow>
  );
}
