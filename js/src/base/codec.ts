// Text to bytes and back. Some test sandboxes hide the platform's codecs, which Node then has in a module.
import { JumbledError } from './errors.js';
import { nodeModule } from './platform.js';

function codecs(): Pick<typeof globalThis, 'TextDecoder' | 'TextEncoder'> {
  const found = typeof TextDecoder === 'function' ? globalThis : nodeModule('node:util');
  if (found) return found as typeof globalThis;
  throw new JumbledError('UNSUPPORTED', 'this host has no TextDecoder; make it and TextEncoder global');
}

export function textDecoder(encoding?: string, options?: TextDecoderOptions): TextDecoder {
  return new (codecs().TextDecoder)(encoding, options);
}

let encoder: TextEncoder | undefined;

export function textEncoder(): TextEncoder {
  encoder ??= new (codecs().TextEncoder)();
  return encoder;
}
