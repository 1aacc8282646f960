import { test } from 'node:test';
import fc from 'fast-check';

const seconds = Number(process.env.FUZZ_SECONDS);

/** A test of generated inputs. With FUZZ_SECONDS it runs for that long, with a fresh seed. */
export const propertyOf =
  (numRuns) =>
  (name, ...parts) =>
    test(name, () =>
      fc.assert(
        fc.asyncProperty(...parts),
        seconds
          ? { numRuns: Number.POSITIVE_INFINITY, interruptAfterTimeLimit: 1000 * seconds }
          : { numRuns, seed: 8 },
      ),
    );
