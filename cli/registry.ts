import { backtestCommand } from './commands/backtest.ts';
import { backupCommand } from './commands/backup.ts';
import { checkCommand } from './commands/check.ts';
import { dataCommand } from './commands/data.ts';
import { demoCommand } from './commands/demo.ts';
import { exportPortfolioCommand } from './commands/export-portfolio.ts';
import { forecastCommand } from './commands/forecast.ts';
import { importPortfolioCommand } from './commands/import-portfolio.ts';
import { importCommand } from './commands/import.ts';
import { modelsCommand } from './commands/models.ts';
import { refreshCommand } from './commands/refresh.ts';
import { renameCommand } from './commands/rename.ts';
import { restoreCommand } from './commands/restore.ts';
import { serveCommand } from './commands/serve.ts';
import { settingsCommand } from './commands/settings.ts';
import { weightsCommand } from './commands/weights.ts';

/** In the order of --help. */
export const COMMANDS = [
  importCommand,
  dataCommand,
  checkCommand,
  renameCommand,
  modelsCommand,
  forecastCommand,
  weightsCommand,
  refreshCommand,
  backtestCommand,
  settingsCommand,
  backupCommand,
  restoreCommand,
  exportPortfolioCommand,
  importPortfolioCommand,
  demoCommand,
  serveCommand,
];
