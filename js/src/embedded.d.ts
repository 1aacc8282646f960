/** The bundler embeds a module as hexadecimal digits, which gzip packs tighter than base64. */
declare module '*.wasm' {
  const digits: string;
  export default digits;
}

/** js/src/running/threads/worker.ts, bundled. */
declare module 'embedded:worker' {
  const source: string;
  export default source;
}
