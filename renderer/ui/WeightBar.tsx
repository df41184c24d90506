import './ui.css';

/** A table cell with one weight's bar, on the scale of `all`. */
export function WeightBar({ weight, all }: { weight: number; all: number[] }) {
  const lowest = Math.min(0, ...all);
  const span = Math.max(0, ...all) - lowest || 1;
  const share = (length: number) => `${(100 * length) / span}%`;
  return (
    <td className="bar-cell">
      {Number.isFinite(weight) && (
        <svg aria-hidden>
          <rect
            x={share(Math.min(0, weight) - lowest)}
            width={share(Math.abs(weight))}
            height="100%"
            fill={weight < 0 ? 'var(--chart-negative)' : 'var(--chart-positive)'}
          />
          <line x1={share(-lowest)} x2={share(-lowest)} y1={-7} y2={20} stroke="var(--line-strong)" />
        </svg>
      )}
    </td>
  );
}
