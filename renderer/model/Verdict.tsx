import type { ForecastReport } from '../../core/desk/api.ts';
import { count, fixed, inPercent, whole } from '../format.ts';
import { useModel } from '../state/use-model.ts';
import { Banner } from '../ui/Banner.tsx';
import { Panel } from '../ui/Panel.tsx';
import { withFamilyTitles } from './parameter-words.ts';

const STARTS = { cold: 'Cold start', warm: 'Warm start', cached: 'Stored forecast' };

/** A new listing is not sampled, and so has no error. */
const largest = (errors: number[]) => (errors.length > 0 ? Math.max(...errors) : NaN);

export function Verdict({ report }: { report: ForecastReport }) {
  const { convergence, model, asOf } = report.forecast;
  const { label, parameters } = useModel(model);
  const facts = convergence && [
    [
      'Sampling noise',
      inPercent(largest(convergence.volatilityError.flatMap((error) => error ?? []))),
      '% of a volatility',
    ],
    ['Chains’ agreement', fixed(convergence.worstRhat, 3), 'worst R-hat; 1 is best'],
    [
      'Effective draws',
      convergence.smallestEss === null ? '–' : whole(Math.floor(convergence.smallestEss)),
      'fewest of any parameter',
    ],
    [
      'Effort',
      `${convergence.chains} × ${whole(convergence.draws)}`,
      `after ${count(convergence.burnIn, 'burn-in sweep')}`,
    ],
  ];
  return (
    <Panel title="Last fit" note={`${label}, as of ${asOf}`}>
      {convergence ? (
        <Banner tone={convergence.converged ? 'info' : 'warning'}>
          {withFamilyTitles(convergence.message, parameters)}
        </Banner>
      ) : (
        <p>This model does not sample, so it has no intervals and no chains to converge.</p>
      )}
      {facts && (
        <dl className="fit-facts">
          {facts.map(([name, value, unit]) => (
            <div key={name}>
              <dt className="muted">{name}</dt>
              <dd>
                <strong>{value}</strong> <small className="muted">{unit}</small>
              </dd>
            </div>
          ))}
        </dl>
      )}
      <p className="muted">
        {STARTS[report.start]}. {report.startReason}
      </p>
    </Panel>
  );
}
