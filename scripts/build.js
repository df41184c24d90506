import { freshen } from './targets.js';

await freshen();
