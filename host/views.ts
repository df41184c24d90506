/** The views of a portfolio, in the order of their tabs. The digit goes with Ctrl, or with Alt+Shift in a browser. */
export const VIEWS = [
  { name: 'today', title: 'Today', digit: 1 },
  { name: 'data', title: 'Data', digit: 2 },
  { name: 'forecast', title: 'Forecast', digit: 3 },
  { name: 'portfolio', title: 'Portfolio', digit: 4 },
  { name: 'backtest', title: 'Backtest', digit: 5 },
  { name: 'model', title: 'Model', digit: 6 },
  { name: 'history', title: 'History', digit: 7 },
] as const;

/** The last tab, which needs no portfolio. */
export const HELP = { name: 'help', title: 'Help', key: 'F1' } as const;

export type ViewName = (typeof VIEWS)[number]['name'] | typeof HELP.name;
