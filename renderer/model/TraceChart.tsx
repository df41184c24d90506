import { useMemo } from 'react';
import { Chart } from '../charts/Chart.tsx';
import { nthLine } from '../charts/series.ts';

interface Props {
  title: string;
  caption: string;
  chains: Float32Array[];
  digits: number;
}

export function TraceChart({ title, caption, chains, digits }: Props) {
  const drawing = useMemo(
    () => ({
      labels: Array.from(chains[0], (_, draw) => `Draw ${draw + 1}`),
      series: chains.map((values, n) => ({ label: `Chain ${n + 1}`, values, ...nthLine(n) })),
    }),
    [chains],
  );
  return (
    <Chart
      title={title}
      note="thinned; settled chains overlap"
      caption={caption}
      drawing={drawing}
      digits={digits}
    />
  );
}
