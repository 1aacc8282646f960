import { JumbledError } from '../../base/errors.js';
import type { DescribeOptions } from '../../base/reading-types.js';
import { type FirstLook, measurementIn } from '../sniffing/first-look.js';
import { withText } from './with-text.js';

/** The column for a first look at a table. What is wrong with the file is left for its reader to say. */
export async function chooseMeasurement(
  source: unknown,
  options: DescribeOptions,
): Promise<FirstLook | undefined> {
  try {
    const [choice] = await withText(source, options, async ({ sample }, given) =>
      measurementIn(sample, given, options.kind === 'series'),
    );
    return choice;
  } catch (error) {
    if (error instanceof JumbledError) return undefined;
    throw error;
  }
}
