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

/** The build for browsers, which asks for none of Node's modules. */
declare module 'papaparse/papaparse.min.js' {
  import Papa from 'papaparse';
  export default Papa;
}
