type Growable = Uint8Array | Int32Array | Float32Array | Float64Array;

/** `array` if it has `length` elements, or else a copy that is at least twice as long. */
export function withRoom<Array extends Growable>(array: Array, length: number): Array {
  if (length <= array.length) return array;
  const Type = array.constructor as new (length: number) => Array;
  const larger = new Type(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}
