import type { Basics, Pointer, Status } from '../../wasm/exports.js';
import type { Handle } from '../../wasm/handle.js';
import type { Pacer } from './pacer.js';
import { STEP_EFFORT, type Steps } from './steps.js';

type Step = (pointer: Pointer, effort: number, progress: Pointer) => Status;

/** Steps a C object until its progress is 1. It is disposed if that fails or is stopped. */
export async function stepThrough<Functions extends Basics>(
  handle: Handle<Functions>,
  step: Step,
  pacer: Pacer,
): Promise<Handle<Functions>> {
  const { instance, pointer } = handle;
  function* steps(): Steps<undefined> {
    for (;;) {
      instance.check(step(pointer, STEP_EFFORT, instance.result));
      const progress = instance.double(instance.result);
      if (progress === 1) return undefined;
      yield progress;
    }
  }
  try {
    await pacer.run(steps());
    return handle;
  } catch (error) {
    handle.dispose();
    throw error;
  }
}
