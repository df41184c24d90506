import { mrsv, sampleSlice } from './fixtures.ts';

/** Stores a quick forecast, which the app shows at its next start. */
export function storeWeights(app, info) {
  const db = ['--db', app.database];
  mrsv('import', ...sampleSlice(info.outputPath('data'), 120), ...db);
  mrsv('settings', '--model', 'ewma', ...db);
  mrsv('forecast', ...db);
}

/** Starts the app again, with these as the only variables of the locale. */
export async function launchIn(app, locale) {
  const { env } = process;
  const others = Object.entries(env).filter(([name]) => !/^(LC_|LANG)/.test(name));
  await app.close();
  process.env = { ...Object.fromEntries(others), ...locale };
  try {
    await app.launch();
  } finally {
    process.env = env;
  }
}
