// The web's types as a caller's project has them, from the DOM library or from Node's. A project with neither gets
// their essentials, so that the published declarations need no library.

type Global<Name extends string, Essentials> =
  typeof globalThis extends Record<Name, { prototype: infer Type }> ? Type : Essentials;

export type WebAbortSignal = Global<'AbortSignal', { readonly aborted: boolean }>;
export type WebBlob = Global<'Blob', { readonly size: number; stream(): unknown }>;
export type WebUrl = Global<'URL', { readonly href: string }>;

/** A `ReadableStream` of bytes. */
export interface WebByteStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Uint8Array | ArrayBuffer }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** A `WebAssembly.Module`, which has no members. */
export type WasmModule = object;
