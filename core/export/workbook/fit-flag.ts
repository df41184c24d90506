import type { CellObject } from 'write-excel-file/node';
import type { Forecast } from '../../forecast/forecast.ts';
import { alert, blank, bold, text } from './cells.ts';

export const FLAG_WIDTH = 19;

export function fitFlag({ convergence }: Forecast): string | null {
  return convergence?.converged === false ? 'Fit not converged' : null;
}

/** For the frozen top row, since a long list of assets pushes the warnings off the screen. */
export function fitFlagCell(forecast: Forecast): CellObject {
  const flag = fitFlag(forecast);
  return flag ? { ...alert(bold(text(flag))), align: 'center', alignVertical: 'center' } : blank();
}
