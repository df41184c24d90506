import './ui.css';

export interface Figure {
  label: string;
  value: string;
  unit?: string;
}

/** A strip of headline figures. */
export function Figures({ figures }: { figures: Figure[] }) {
  return (
    <dl className="figures">
      {figures.map(({ label, value, unit }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            <strong>{value}</strong> <span className="muted">{unit}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
