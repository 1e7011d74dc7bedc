// A term is known by a 32-bit hash, so that scoring builds no strings. Model files hold these
// hashes: a change here needs a new format version.

export function extendHash(hash: u32, code: u32): u32 {
  return (hash ^ code) * 0x01000193;
}

/** The hash of one thing followed by another. Never 0, which tables keep for an empty slot. */
export function mixHashes(first: u32, second: u32): u32 {
  const mixed: u32 = ((first * 0x9e3779b1) ^ (first >>> 15) ^ second) * 0x85ebca6b;
  return max<u32>(mixed ^ (mixed >>> 15), 1);
}

/** Of `length` UTF-16 code units. */
export function hashText(start: i32, length: i32): u32 {
  let hash: u32 = 0x811c9dc5;
  for (let at = 0; at < length; at++) hash = extendHash(hash, load<u16>(start + at * 2));
  return mixHashes(hash, length);
}

export function hashString(text: string): u32 {
  return hashText(changetype<i32>(text), text.length);
}
