// The desk's thread, but for a call that fills its heap.
import { parentPort } from 'node:worker_threads';
import '../../workers/desk-worker.ts';

parentPort.on('message', ({ name }) => {
  for (const kept = []; name === 'data';) kept.push(new Array(1e5).fill(0.5));
});
