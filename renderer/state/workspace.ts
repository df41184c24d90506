import type { CallName, CallOptions, ImportReport, Input, Output } from '../../core/desk/api.ts';
import type { PortfolioSettings } from '../../core/desk/settings/settings.ts';
import { InputError } from '../../core/errors.ts';
import type { CsvDecimalMark, CsvOptions } from '../../core/export/delimited-text.ts';
import type { ExportEnding } from '../../core/export/formats.ts';
import type { ImportOptions } from '../../core/import/options.ts';
import type { Picked, Theme } from '../../host/protocol.ts';
import type { ViewName } from '../../host/views.ts';
import { count } from '../format.ts';
import type { Transport } from '../transport/transport.ts';
import { emptyPortfolio, readPortfolio, weigh } from './read-portfolio.ts';
import type { Notice, OpenPortfolio, Snapshot } from './snapshot.ts';
import { Store } from './store.ts';

const FIRST_PORTFOLIO = 'Default';

type Memory = Pick<Storage, 'getItem' | 'setItem'>;

function describeImport({ files, addedDays, revisedValues, warnings }: ImportReport): Notice {
  const revised = revisedValues > 0 ? `, ${count(revisedValues, 'stored value')} revised` : '';
  return {
    tone: warnings.length > 0 ? 'warning' : 'info',
    text: `Imported ${count(files.length, 'file')}: ${count(addedDays, 'new day')}${revised}.`,
    details: warnings,
  };
}

/** The user's actions. None rejects: a failure leaves a notice. */
export class Workspace extends Store {
  readonly host: Transport;
  readonly #memory: Memory;
  #updates: Promise<unknown> = Promise.resolve();

  constructor(host: Transport, memory: Memory) {
    super();
    this.host = host;
    this.#memory = memory;
    const theme = memory.getItem('theme');
    if (theme === 'light' || theme === 'dark') this.set({ theme });
    const decimalMark = memory.getItem('decimalMark');
    if (decimalMark === '.' || decimalMark === ',') this.set({ decimalMark });
  }

  async start(): Promise<void> {
    await this.run('Opening', () => this.#load(this.#memory.getItem('portfolio')));
    this.set({ started: true });
  }

  show = (view: ViewName) => this.set({ view });

  ask = (dialog: Snapshot['dialog']) => this.set({ dialog });

  setTheme = (theme: Theme) => {
    this.#memory.setItem('theme', theme);
    this.set({ theme });
  };

  setDecimalMark = (decimalMark: Snapshot['decimalMark']) => {
    this.#memory.setItem('decimalMark', decimalMark);
    this.set({ decimalMark });
  };

  /** Reads the open portfolio, or the one named, again. Every `useCall` follows. Safe inside `run`. */
  reload = (name?: string) => this.#load(name).catch(this.fail);

  /** One long or changing call under the progress bar, then a reload. Undefined if it failed or was cancelled. */
  perform = <Name extends CallName>(label: string, name: Name, input: Input<Name>) =>
    this.run<Output<Name>>(label, async (watch) => {
      const result = await this.host.call(name, input, watch());
      await this.#load();
      return result;
    });

  /** Replaces `forecast`, `allocation` or both, at once even during a fit. Resolves to whether they were saved. */
  saveSettings = (changes: Partial<PortfolioSettings>): Promise<boolean> => {
    const name = this.snapshot.portfolio?.name;
    return this.#inOrder(async () => {
      const open = this.#open;
      if (open.name !== name) return false;
      const input = { portfolio: name, settings: { ...open.settings, ...changes } };
      const settings = await this.host.call('saveSettings', input);
      const portfolio = { ...open, settings, ...(await weigh(this.host, open.report)) };
      this.set({ portfolio, revision: this.snapshot.revision + 1 });
      return true;
    }).catch((error: unknown) => {
      this.fail(error);
      return false;
    });
  };

  open = (name: string) => this.run('Opening', () => this.#switchTo(name));

  /** These three reject, so that the dialog can show the reason beside the name. */
  createPortfolio = async (portfolio: string) => {
    await this.host.call('createPortfolio', { portfolio });
    await this.#switchTo(portfolio.trim());
    this.show('today');
  };

  renamePortfolio = async (name: string) => {
    await this.host.call('renamePortfolio', { portfolio: this.#open.name, name });
    await this.#switchTo(name.trim());
  };

  deletePortfolio = async () => {
    await this.host.call('deletePortfolio', { portfolio: this.#open.name });
    await this.#switchTo(null);
  };

  openSample = () =>
    this.run('Opening the sample', async (watch) => {
      await this.#switchTo((await this.host.call('importSample', {})).portfolio);
      this.show('today');
      await this.#forecast(watch());
    });

  pickFiles = () => this.host.pickFiles().then(this.previewFiles, this.fail);

  pickFolder = () => this.host.pickFolder().then(this.previewFiles, this.fail);

  dropFiles = (files: File[]) => this.host.takeDropped(files).then(this.previewFiles, this.fail);

  /** Sets `pendingImport` and opens the Data view. */
  previewFiles = (files: Picked[]) => {
    if (files.length === 0) return;
    const open = this.snapshot.portfolio ?? emptyPortfolio(FIRST_PORTFOLIO);
    const portfolio = open.simulated ? FIRST_PORTFOLIO : open.name;
    this.set({ portfolio: open, pendingImport: { files, portfolio }, view: 'data', notices: [] });
  };

  discardImport = () => {
    const { portfolio, portfolios } = this.snapshot;
    this.set({ pendingImport: null, portfolio: portfolios.length > 0 ? portfolio : null });
  };

  /** Stores the pending files. Unless `refresh` is false, it goes on to Today and refreshes the forecast. */
  confirmImport = (options: ImportOptions = {}, refresh = true) =>
    this.run('Importing', async (watch) => {
      const pending = this.snapshot.pendingImport;
      if (!pending) return;
      const paths = pending.files.map(({ handle }) => handle);
      const report = await this.host.call(
        'import',
        { ...options, portfolio: pending.portfolio, paths },
        watch(),
      );
      await this.#load(report.portfolio);
      if (this.snapshot.pendingImport === pending) this.set({ pendingImport: null });
      this.notify(describeImport(report));
      if (!refresh) return;
      this.show('today');
      await this.#forecast(watch());
    });

  refresh = () => this.run('Starting', (watch) => this.#forecast(watch()));

  /** Refreshes from nothing, not from where the last fit stopped. */
  refit = () => this.run('Starting', (watch) => this.#forecast(watch(), true));

  exportWeights = (format: ExportEnding) =>
    this.run('Exporting', async () => {
      const { asOf, input } = await this.#onScreen();
      await this.#export(`weights-${asOf}.${format}`, (file) =>
        this.host.call('export', { ...input, ...file }),
      );
    });

  exportBacktest = (portfolio: string, fileName: string) =>
    this.run('Exporting', () =>
      this.#export(fileName, (file) => this.host.call('exportBacktest', { portfolio, ...file })),
    );

  /** Null if the user chose no file. */
  notifySaved = (name: string | null, manner = '') => {
    if (name) this.notify({ tone: 'info', text: `Exported ${name}${manner}.` });
  };

  copyWeights = () =>
    this.run('Copying', async () => {
      const { asOf, input } = await this.#onScreen();
      const decimalMark = await this.#decimalMark();
      await this.host.copyText((await this.host.call('clipboard', { ...input, decimalMark })).text);
      const manner = decimalMark === ',' ? ', with a decimal comma' : '';
      this.notify({
        tone: 'info',
        text: `Copied the weights as of ${asOf}${manner}. Paste them into a spreadsheet.`,
      });
    });

  get #open(): OpenPortfolio {
    if (!this.snapshot.portfolio) throw new InputError('Import data first.');
    return this.snapshot.portfolio;
  }

  /** A spreadsheet reads numbers by the system's regional format, whatever the language. */
  async #decimalMark(): Promise<CsvDecimalMark> {
    if (this.snapshot.decimalMark !== 'system') return this.snapshot.decimalMark;
    const system = await this.host.call('systemDecimalMark', { locale: await this.host.systemLocale?.() });
    return system ?? ((0.5).toLocaleString().includes(',') ? ',' : '.');
  }

  async #export(fileName: string, write: (file: CsvOptions & { path: string }) => Promise<unknown>) {
    const decimalMark = fileName.endsWith('.csv') ? await this.#decimalMark() : undefined;
    const saved = await this.host.save(fileName, (path) => write({ path, decimalMark }));
    this.notifySaved(saved, decimalMark === ',' ? ', with a decimal comma and semicolons' : '');
  }

  /** Names exactly the weights on screen, whatever the command line has stored since. */
  async #onScreen() {
    await this.#updates;
    const { name: portfolio, weights } = this.#open;
    if (!weights) throw new InputError('There are no weights yet. Press Refresh to make them.');
    const { asOf, forecastId, settings } = weights;
    return { asOf, input: { portfolio, forecastId, settings: { ...settings, lift: ['all' as const] } } };
  }

  /** Updates of the open portfolio take turns, so that a slow one cannot overwrite a later one. */
  #inOrder<Result>(update: () => Promise<Result>): Promise<Result> {
    const turn = this.#updates.then(update);
    this.#updates = turn.catch(() => undefined);
    return turn;
  }

  async #switchTo(name: string | null): Promise<void> {
    await this.#load(name);
    this.set({ pendingImport: null, notices: [] });
  }

  /** Opens the portfolio of that name, or else the first, real before simulated. */
  #load(name?: string | null): Promise<void> {
    return this.#inOrder(async () => {
      const wanted = name === undefined ? this.snapshot.portfolio?.name : name;
      const portfolios = (await this.host.call('portfolios', {})).sort((a, b) => +a.simulated - +b.simulated);
      const chosen = portfolios.find((info) => info.name === wanted) ?? portfolios.at(0);
      // Listed first, so that a portfolio which cannot be read does not hide the others.
      this.set({ portfolios });
      const portfolio = chosen ? await readPortfolio(this.host, chosen) : null;
      if (chosen) this.#memory.setItem('portfolio', chosen.name);
      this.set({ portfolio, revision: this.snapshot.revision + 1 });
    });
  }

  async #forecast(options: CallOptions, cold = false): Promise<void> {
    await this.#updates;
    const { start } = await this.host.call('forecast', { portfolio: this.#open.name, cold }, options);
    await this.#load();
    if (start === 'cached') this.notify({ tone: 'info', text: 'The forecast is already up to date.' });
  }
}
