import { Handle } from '../wasm/handle.js';
import { instanceFor } from '../wasm/module.js';
import { withAsyncScope } from '../wasm/scope.js';
import { createText, type TextData } from '../wasm/text.js';
import { Pacer, STEP_EFFORT } from './pacer.js';
import type { Settings } from './settings.js';

export async function buildIndex(text: TextData, settings: Settings): Promise<Handle> {
  const pacer = new Pacer(settings);
  const instance = instanceFor(text.length / 2);
  const { c, result } = instance;
  const handle = await withAsyncScope(instance, async (scope) => {
    const status = c.jumbled_builder_create(createText(scope, text), scope.words(settings.words), result);
    const builder = scope.hold(instance.take(status), c.jumbled_builder_free);
    for (;;) {
      const index = instance.take(c.jumbled_builder_step(builder, STEP_EFFORT, result));
      if (index) return new Handle(instance, index, c.jumbled_index_free);
      if (pacer.isDue) await pacer.pause(c.jumbled_builder_progress(builder));
    }
  });
  try {
    pacer.report(1);
  } catch (error) {
    handle.dispose();
    throw error;
  }
  return handle;
}
