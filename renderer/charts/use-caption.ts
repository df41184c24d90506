import type { Forecast } from '../../core/forecast/forecast.ts';
import { useModel } from '../state/use-model.ts';

/** What a saved chart of a forecast must say to stand alone. */
export function useCaption(portfolio: string, { model, asOf, convergence }: Forecast): string {
  const doubt = convergence?.converged === false ? ' The fit has not converged.' : '';
  return `${portfolio}: ${useModel(model).label}, as of ${asOf}.${doubt}`;
}
