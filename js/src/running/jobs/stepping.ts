import type { Basics } from '../../wasm/exports.js';
import type { Handle } from '../../wasm/handle.js';
import type { Pacer } from './pacer.js';
import { progressSteps, type Step } from './steps.js';

/** Steps a C object until its progress is 1. It is disposed if that fails or is stopped. */
export async function stepThrough<Functions extends Basics>(
  handle: Handle<Functions>,
  step: Step,
  pacer: Pacer,
): Promise<Handle<Functions>> {
  try {
    await pacer.run(progressSteps(handle.instance, handle.pointer, step));
    return handle;
  } catch (error) {
    handle.dispose();
    throw error;
  }
}
