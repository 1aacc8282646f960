// Imported before the command, to report its peak memory.
import { isMainThread } from 'node:worker_threads';
import { peakBytes } from './peak-bytes.mjs';

if (isMainThread) process.on('exit', () => console.error(`peak ${peakBytes()}`));
