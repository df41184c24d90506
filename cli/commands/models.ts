import type { Output } from '../../core/desk/api.ts';
import { modelSettingsSchema } from '../../core/forecast/settings.ts';
import { command } from '../command.ts';
import { commonFlags } from '../flags.ts';
import { table } from '../layout.ts';

function modelsText(models: Output<'models'>, standard: string): string {
  const rows = models.map(({ id, label }) => [id, id === standard ? `${label}, the default` : label]);
  return `${table([['Id', 'Model'], ...rows], 2)}

MRSV-plus pools a sampled model with moving averages, to correct its understated risk:
MRSV-L1-S on a small book with intraday data, and otherwise MRSV-factor.
MSV uses daily returns alone. MRSV adds realized measures, and L adds leverage: any
number of factors, or all, with the spectral (S) or the Cholesky (C) root.
Their ids may have one ending: -const (constant mean), -ar1mean, -ar1corr (AR(1) mean
or correlations), -ar1 (both) or -const-ar1corr.`;
}

export const modelsCommand = command({
  syntax: 'models',
  description: 'list the models',
  flags: commonFlags,
  inMemory: true,
  async run({ desk }) {
    const models = await desk.call('models', {});
    const { model } = modelSettingsSchema.parse({});
    return {
      json: { models: models.map(({ id, label }) => ({ id, label })), default: model },
      text: modelsText(models, model),
    };
  },
});
