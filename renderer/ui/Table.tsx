import type { ReactNode } from 'react';

/** With neither name nor unit, the column has no heading, as over a bar. */
export interface Column {
  name?: ReactNode;
  unit?: string;
  /** Of the heading. */
  className?: string;
}

interface Props {
  /** A string is a name alone. A column that does not apply is false or null. */
  columns: (Column | string | false | null | undefined)[];
  className?: string;
  label?: string;
  /** Puts the table in a frame that the keyboard can reach and scroll. */
  scroll?: { label: string; className: string };
  /** The rows. */
  children: ReactNode;
}

function Heading({ name, unit, className }: Column) {
  if (!name && !unit) return <td className={className} />;
  return (
    <th className={className}>
      {name}
      {name && unit && ' '}
      {unit && <small>{unit}</small>}
    </th>
  );
}

export function Table({ columns, className, label, scroll, children }: Props) {
  const headings = columns.map((column) => (typeof column === 'string' ? { name: column } : column));
  const table = (
    <table className={className ? `table ${className}` : 'table'} aria-label={label}>
      <thead>
        <tr>{headings.map((column, k) => column && <Heading key={k} {...column} />)}</tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
  if (!scroll) return table;
  return (
    <div className={scroll.className} tabIndex={0} role="group" aria-label={scroll.label}>
      {table}
    </div>
  );
}
