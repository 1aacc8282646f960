/** The bundler embeds a module as text, or imports it. */
declare module '*.wasm' {
  const embedded: string | WebAssembly.Module;
  export default embedded;
}

/** js/src/running/threads/worker.ts, bundled. */
declare module 'embedded:worker' {
  const source: string;
  export default source;
}
