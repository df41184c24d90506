import type { ImportReport, LatestForecast } from '../../core/desk/api.ts';
import { CancelledError, InputError } from '../../core/errors.ts';
import type { ImportOptions } from '../../core/files/import-options.ts';
import type { AllocationSettings } from '../../core/portfolio/settings.ts';
import type { Picked } from '../../host/protocol.ts';
import { count } from '../format.ts';
import type { Transport } from '../transport/transport.ts';
import type { Notice, OpenPortfolio, Snapshot } from './snapshot.ts';

const LAST_PORTFOLIO = 'portfolio';

function describeImport({ files, addedDays, revisedValues, warnings }: ImportReport): Notice {
  const revised = revisedValues > 0 ? `, ${count(revisedValues, 'stored value')} revised` : '';
  return {
    tone: warnings.length > 0 ? 'warning' : 'info',
    text: `Imported ${count(files.length, 'file')}: ${count(addedDays, 'new day')}${revised}.`,
    details: warnings,
  };
}

/** The app's state and the user's actions on it. Actions run in turn, and never reject: they leave a notice. */
export class Workspace {
  snapshot: Snapshot = { started: false, portfolios: [], portfolio: null, activity: null, notices: [] };
  readonly #listeners = new Set<() => void>();
  readonly #host: Transport;
  readonly #memory: Pick<Storage, 'getItem' | 'setItem'>;
  #queue = Promise.resolve();

  constructor(host: Transport, memory: Pick<Storage, 'getItem' | 'setItem'>) {
    this.#host = host;
    this.#memory = memory;
  }

  subscribe = (listener: () => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  async start(): Promise<void> {
    await this.#act('Opening', () => this.#load(this.#memory.getItem(LAST_PORTFOLIO)));
    this.#set({ started: true });
  }

  open = (name: string) => this.#act('Opening', () => this.#load(name));

  openSample = () =>
    this.#act('Opening the sample', async () => {
      await this.#load((await this.#host.call('importSample', {})).portfolio);
      await this.#forecast();
    });

  pickFiles = () => this.#act('Importing', async () => this.#import(await this.#host.pickFiles()));

  dropFiles = (files: File[]) =>
    this.#act('Importing', async () => this.#import(await this.#host.takeDropped(files)));

  retryImport = (files: Picked[], options: ImportOptions) =>
    this.#act('Importing', () => this.#import(files, options));

  refresh = () => this.#act('Starting', () => this.#forecast());

  /** Too quick to show as an activity. The portfolio keeps the choice only if it gives weights. */
  allocate = (allocation: AllocationSettings) =>
    this.#act(null, async () => {
      const { name, report, settings: before } = this.#open;
      const input = {
        portfolio: name,
        forecastId: report?.id,
        settings: { ...allocation, lift: ['all' as const] },
        uncertainty: false,
      };
      const weights = await this.#host.call('weights', input).catch((error: unknown) => {
        this.#change({ weights: null });
        throw error;
      });
      const settings = { ...before, allocation };
      this.#change({
        weights,
        settings: await this.#host.call('saveSettings', { portfolio: name, settings }),
      });
    });

  /** Exactly the weights on screen, whatever the command line has stored since. */
  exportWeights = (format: 'xlsx' | 'csv') =>
    this.#act('Exporting', async () => {
      const { name: portfolio, weights } = this.#open;
      if (!weights) throw new InputError('There are no weights to export.');
      const { asOf, forecastId, settings } = weights;
      const saved = await this.#host.save(`weights-${asOf}.${format}`, (path) =>
        this.#host.call('export', { portfolio, forecastId, settings: { ...settings, lift: ['all'] }, path }),
      );
      if (saved) this.#notify({ tone: 'info', text: `Exported ${saved}.` });
    });

  dismiss = (notice: Notice) =>
    this.#set({ notices: this.snapshot.notices.filter((kept) => kept !== notice) });

  get #open(): OpenPortfolio {
    if (!this.snapshot.portfolio) throw new InputError('Import data first.');
    return this.snapshot.portfolio;
  }

  #set(changes: Partial<Snapshot>): void {
    this.snapshot = { ...this.snapshot, ...changes };
    for (const listener of this.#listeners) listener();
  }

  #change(changes: Partial<OpenPortfolio>): void {
    this.#set({ portfolio: { ...this.#open, ...changes } });
  }

  #notify(notice: Notice): void {
    this.#set({ notices: [...this.snapshot.notices, notice] });
  }

  #fail(error: unknown, retry?: Picked[]): void {
    if (error instanceof CancelledError) this.#notify({ tone: 'info', text: 'Refresh cancelled.' });
    else this.#notify({ tone: 'error', text: error instanceof Error ? error.message : String(error), retry });
  }

  #act(label: string | null, action: () => Promise<void>): Promise<void> {
    return (this.#queue = this.#queue.then(async () => {
      this.#set({ activity: label === null ? null : { label }, notices: [] });
      await action().catch((error: unknown) => this.#fail(error));
      this.#set({ activity: null });
    }));
  }

  /** Opens the portfolio of that name, or else the first that has data, real before simulated. */
  async #load(wanted: string | null): Promise<void> {
    const stored = await Promise.all(
      (await this.#host.call('portfolios', {})).map(async (info) => ({
        ...info,
        data: await this.#host.call('dataSummary', { portfolio: info.name }),
      })),
    );
    const portfolios = stored.filter(({ data }) => data.days > 0).sort((a, b) => +a.simulated - +b.simulated);
    const chosen = portfolios.find(({ name }) => name === wanted) ?? portfolios.at(0);
    if (!chosen) return this.#set({ portfolios, portfolio: null });
    this.#memory.setItem(LAST_PORTFOLIO, chosen.name);
    const portfolio = chosen.name;
    const settings = await this.#host.call('settings', { portfolio });
    const report = await this.#host.call('latestForecast', { portfolio });
    const weights = report && (await this.#weigh(report));
    this.#set({ portfolios, portfolio: { ...chosen, settings, report, weights } });
  }

  #weigh({ portfolio, id }: LatestForecast) {
    return this.#host
      .call('weights', { portfolio, forecastId: id, uncertainty: false })
      .catch((error: unknown) => {
        this.#fail(error);
        return null;
      });
  }

  async #import(files: Picked[], options: ImportOptions = {}): Promise<void> {
    if (files.length === 0) return;
    const open = this.snapshot.portfolio;
    // The sample takes no real data, which goes to the default portfolio instead.
    const portfolio = open && !open.simulated ? open.name : undefined;
    const paths = files.map(({ handle }) => handle);
    const report = await this.#host
      .call('import', { portfolio, paths, ...options })
      .catch((error: unknown) => this.#fail(error, error instanceof InputError ? files : undefined));
    if (!report) return;
    this.#notify(describeImport(report));
    await this.#load(report.portfolio);
    await this.#forecast();
  }

  async #forecast(): Promise<void> {
    const portfolio = this.#open.name;
    const controller = new AbortController();
    const cancel = () => controller.abort();
    this.#set({ activity: { label: 'Starting', cancel } });
    const fitted = await this.#host.call(
      'forecast',
      { portfolio },
      {
        signal: controller.signal,
        onProgress: ({ stage, done }) => this.#set({ activity: { label: stage, done, cancel } }),
      },
    );
    const report = { ...fitted, upToDate: true };
    // The command line may have imported days meanwhile.
    const data = await this.#host.call('dataSummary', { portfolio });
    this.#change({ data, report, weights: await this.#weigh(report) });
    if (fitted.start === 'cached')
      this.#notify({ tone: 'info', text: 'The forecast is already up to date.' });
  }
}
