interface NodeModules {
  'node:fs': typeof import('node:fs');
  'node:zlib': typeof import('node:zlib');
  'node:os': typeof import('node:os');
  'node:util': typeof import('node:util');
  'node:worker_threads': typeof import('node:worker_threads');
}

/** A module of Node's, where there is one. Bundlers see no import, so browser bundles stay free of it. */
export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as NodeModules[Name] | undefined;
}

export function processorCount(): number {
  return nodeModule('node:os')?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

/** Milliseconds that never run backwards. To touch `performance` would make Node load several modules first. */
export function now(): number {
  const seconds = globalThis.process?.uptime?.();
  return seconds ? 1000 * seconds : performance.now();
}
