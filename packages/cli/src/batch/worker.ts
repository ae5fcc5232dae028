import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { loadRunner } from './job.js';

const port = parentPort as MessagePort;
const runner = loadRunner(workerData);

// Answers in the order asked. A rejection ends the worker, which the pool sees as an error.
let previous = Promise.resolve();
port.on('message', (lines) => {
  previous = previous.then(async () => port.postMessage(await (await runner)(lines)));
});
