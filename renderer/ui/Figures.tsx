import './ui.css';

export interface Figure {
  label: string;
  value: string;
  unit?: string;
  /** A second line, which puts the figure in context. */
  note?: string;
}

/** A strip of headline figures. */
export function Figures({ figures }: { figures: Figure[] }) {
  return (
    <dl className="figures">
      {figures.map(({ label, value, unit, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            <strong>{value}</strong> <span className="muted">{unit}</span>
          </dd>
          {note && <dd className="muted">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
