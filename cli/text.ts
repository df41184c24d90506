import type { Output } from '../core/desk/api.ts';
import { table } from './layout.ts';

export function modelsText(models: Output<'models'>, standard: string): string {
  const rows = models.map(({ id, label }) => [id, id === standard ? `${label}, the default` : label]);
  return `${table([['Id', 'Model'], ...rows], 2)}

MRSV-plus pools MRSV-L1-S with moving averages, to correct its understated risk.
MSV uses daily returns alone. MRSV adds realized measures, and L adds leverage: any
number of factors, or all, with the spectral (S) or the Cholesky (C) root.
An id may have one ending: -const (constant mean), -ar1mean, -ar1corr (AR(1) mean
or correlations), -ar1 (both) or -const-ar1corr.`;
}
