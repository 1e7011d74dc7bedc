import { readFileSync } from 'node:fs';
import { assetPath } from '../assets.ts';

/** The exports of assembly/tokenizer.ts. Numbers named `start` and `end` are addresses in `memory`. */
export interface TokenizerModule {
  memory: WebAssembly.Memory;
  inputRoom(bytes: number): number;
  decodedRoom(bytes: number): number;
  clearTokens(): void;
  addText(start: number, end: number, stopsAtEntity: Flag): number;
  resolveWaiting(): void;
  idsStart(ofWords: Flag): number;
  tableSize(ofWords: Flag): number;
  spellingBytes(): number;
  textStart(ofWords: Flag, id: number): number;
  textLength(start: number): number;
  entryValue(ofWords: Flag, id: number): number;
}

export type Flag = 0 | 1;

let compiled: WebAssembly.Module | undefined;

/** A tokenizer with empty tables. */
export function instantiateTokenizer(
  normalize: (start: number, length: number, out: number) => number,
): TokenizerModule {
  compiled ??= new WebAssembly.Module(readFileSync(assetPath('wasm', 'tokenizer.wasm')));
  const { exports } = new WebAssembly.Instance(compiled, { words: { normalize } });
  return exports as unknown as TokenizerModule;
}
