import type { Forecast } from '../../core/models/forecast.ts';
import { fixed } from '../format.ts';

function shade(correlation: number): string {
  const colour = correlation < 0 ? '--chart-negative' : '--chart-positive';
  return `color-mix(in srgb, var(${colour}) ${fixed(100 * Math.abs(correlation), 0)}%, var(--surface))`;
}

export function CorrelationMap({ forecast: { assets, covariance } }: { forecast: Forecast }) {
  return (
    <div className="scroll heat-map-frame">
      <table className="heat-map">
        <thead>
          <tr>
            <td />
            {assets.map((asset, j) => (
              <th key={asset} title={asset} aria-label={asset}>
                {j + 1}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {assets.map((asset, i) => (
            <tr key={asset}>
              <th scope="row" title={asset}>
                <span className="heat-map-number">{i + 1}</span> {asset}
              </th>
              {assets.map((other, j) => {
                if (i === j) return <td key={other} />;
                const correlation = covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j]);
                return (
                  <td key={other} style={{ background: shade(correlation) }}>
                    {fixed(correlation, 2)}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
