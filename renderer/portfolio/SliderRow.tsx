import { useRef } from 'react';
import { NumberRow, type NumberProps } from './NumberInput.tsx';

interface Props extends Omit<NumberProps, 'onChange'> {
  unit: string;
  /** The slider's ends and step, as shown. A number beyond them can still be typed. */
  slide: [number, number, number];
  onChange: (value: number | undefined, moving?: boolean) => void;
}

export function SliderRow({ slide: [min, max, step], ...row }: Props) {
  const { label, unit, value, scale = 1, disabled, onChange } = row;
  const moved = useRef<number>(undefined);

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
