import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each word's vote for each class. The model's logits are the sum over a text's words. */
const VOTES: [word: string, negative: number, neutral: number, positive: number][] = [
  ['[UNK]', 0, 0, 0],
  ['[CLS]', 0, 0.25, 0],
  ['[SEP]', 0, 0.25, 0],
  ['good', 0, 0, 2],
  ['love', 0, 0, 3],
  ['bad', 2, 0, 0],
  ['terrible', 3.1, 0, 0],
  ['nice', 0, 0, 0.6],
];

export interface TinyModelOptions {
  /** Replaces settings of config.json. */
  config?: object;
  /** Rounds the votes to 8 bits on a scale taken from the whole batch, as quantized exports do. */
  quantized?: boolean;
  /** Replaces the name of the input that takes the attention mask. */
  maskName?: string;
}

/**
 * Writes a real ONNX classifier with a WordPiece tokenizer into `folder`. "good", "love" and "nice"
 * make a text positive, "bad" and "terrible" negative, and without them it is neutral.
 */
export function writeTinyModel(folder: string, options: TinyModelOptions = {}): string {
  const config = {
    id2label: { 0: 'negative', 1: 'neutral', 2: 'positive' },
    max_position_embeddings: 512,
    ...options.config,
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'config.json'), JSON.stringify(config));
  writeFileSync(join(folder, 'tokenizer.json'), JSON.stringify(tokenizer()));
  writeFileSync(join(folder, 'model.onnx'), onnxModel(options));
  return folder;
}

function tokenizer(): object {
  return {
    added_tokens: [],
    normalizer: { type: 'BertNormalizer', clean_text: true, lowercase: true },
    pre_tokenizer: { type: 'BertPreTokenizer' },
    post_processor: { type: 'BertProcessing', cls: ['[CLS]', 1], sep: ['[SEP]', 2] },
    decoder: null,
    model: {
      type: 'WordPiece',
      unk_token: '[UNK]',
      continuing_subword_prefix: '##',
      vocab: Object.fromEntries(VOTES.map(([word], id) => [word, id])),
    },
  };
}

// The graph is written as Protocol Buffers by hand. The field numbers are those of onnx.proto.

const FLOAT = 1;
const INT64 = 7;

type Field = [number: number, value: number | string | Buffer];

function varint(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...varint(value >>> 7)];
}

function message(...fields: Field[]): Buffer {
  return Buffer.concat(
    fields.map(([number, value]) => {
      if (typeof value === 'number') return Buffer.from([...varint(number << 3), ...varint(value)]);
      const bytes = Buffer.from(value);
      return Buffer.from([...varint((number << 3) | 2), ...varint(bytes.length), ...bytes]);
    }),
  );
}

function repeated(number: number, values: Field[1][]): Field[] {
  return values.map((value) => [number, value]);
}

function node(operator: string, inputs: string[], outputs: string[], ...more: Field[]): Buffer {
  return message(...repeated(1, inputs), ...repeated(2, outputs), [4, operator], ...more);
}

function constant(name: string, type: number, dims: number[], data: ArrayBufferLike): Buffer {
  return message(...repeated(1, dims), [2, type], [8, name], [9, Buffer.from(data)]);
}

function port(name: string, type: number, dims: (string | number)[]): Buffer {
  const sizes = dims.map((dim) => message([typeof dim === 'number' ? 1 : 2, dim]));
  const tensorType = message([1, type], [2, message(...repeated(1, sizes))]);
  return message([1, name], [2, message([1, tensorType])]);
}

function onnxModel({ quantized = false, maskName = 'attention_mask' }: TinyModelOptions): Buffer {
  const votes = Float32Array.from(VOTES.flatMap(([, ...row]) => row));
  const dropAxis = message([1, 'keepdims'], [3, 0], [20, 2]);
  const rounding = [
    node('DynamicQuantizeLinear', ['exact'], ['bytes', 'scale', 'zero']),
    node('DequantizeLinear', ['bytes', 'scale', 'zero'], ['rounded']),
  ];
  const graph = message(
    ...repeated(1, [
      node('Gather', ['votes', 'input_ids'], ['exact']),
      ...(quantized ? rounding : []),
      node('ReduceSum', [quantized ? 'rounded' : 'exact', 'axes'], ['logits'], [5, dropAxis]),
    ]),
    [2, 'tiny'],
    [5, constant('votes', FLOAT, [VOTES.length, 3], votes.buffer)],
    [5, constant('axes', INT64, [1], BigInt64Array.of(1n).buffer)],
    [11, port('input_ids', INT64, ['batch', 'tokens'])],
    [11, port(maskName, INT64, ['batch', 'tokens'])],
    [12, port('logits', FLOAT, ['batch', 3])],
  );
  return message([1, 8], [7, graph], [8, message([2, 17])]);
}
