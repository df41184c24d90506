// npm run study -- NAME [DATA_FOLDER]. Each study rewrites its own tables in docs/.
import { join, resolve } from 'node:path';
import { createPool } from '../../workers/pool.ts';

const STUDIES = [
  'estimates',
  'coverage',
  'robustness',
  'portfolios',
  'mornings',
  'daily-mornings',
  'scoreboard',
  'horizons',
];

const [name, folder] = process.argv.slice(2);
if (!STUDIES.includes(name)) throw new Error(`Name a study: ${STUDIES.join(', ')}.`);

const data = folder
  ? resolve(process.env.INIT_CWD ?? '.', folder)
  : join(process.env.MRSV_SHARED ?? join(import.meta.dirname, '../../../shared'), 'data');
const runner = createPool();
try {
  await (await import(`./${name}.ts`)).default({ data, runner });
} finally {
  await runner.close();
}
