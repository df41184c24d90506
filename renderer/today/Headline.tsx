import type { WeightsReport } from '../../core/desk/api.ts';
import type { Forecast } from '../../core/forecast/forecast.ts';
import { age, count, fixed, inPercent } from '../format.ts';
import { Figures, type Figure } from '../ui/Figures.tsx';
import { type Calibration, FEWEST_DAYS } from './calibration.ts';

function riskFigures({ risk, horizon, grossExposure, cash }: WeightsReport): Figure[] {
  return [
    {
      label: 'Portfolio volatility',
      value: fixed(risk.volatility, 2),
      unit: '% a day',
      note: `${fixed(risk.annualVolatility, 1)}% a year`,
    },
    ...risk.tail.map(({ level, valueAtRisk, expectedShortfall }) => ({
      label: `Value at risk, ${inPercent(level, 0)}%`,
      value: fixed(valueAtRisk, 2),
      unit: `% over ${count(horizon, 'day')}`,
      note: `Expected shortfall ${fixed(expectedShortfall, 2)}%`,
    })),
    {
      label: 'Expected return',
      value: fixed(risk.expectedReturn, 3),
      unit: '% a day',
      note: 'Very uncertain',
    },
    {
      label: 'Gross exposure',
      value: inPercent(grossExposure, 1),
      unit: '% of capital',
      note: `Cash ${inPercent(cash, 1)}%`,
    },
  ];
}

function calibrationFigure({ days, ratio }: Calibration): Figure {
  return days < FEWEST_DAYS
    ? { label: 'Calibration', value: '–', note: 'Run a backtest' }
    : {
        label: 'Calibration',
        value: fixed(ratio, 2),
        unit: '× forecast',
        note: `Volatility, last ${days} days`,
      };
}

interface Props {
  forecast: Forecast;
  weights: WeightsReport | null;
  simulated: boolean;
  calibration: Calibration;
}

export function Headline({ forecast: { asOf }, weights, simulated, calibration }: Props) {
  const date = { label: 'Data as of', value: asOf, note: simulated ? 'Simulated' : age(asOf) };
  return (
    <Figures figures={[date, ...(weights ? riskFigures(weights) : []), calibrationFigure(calibration)]} />
  );
}
