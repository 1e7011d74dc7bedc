// A term is known by a 32-bit hash, so that scoring builds no strings. Model files hold these
// hashes: a change here needs a new format version.

export function extendHash(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

/** The hash of one thing followed by another. Never 0, which tables keep for an empty slot. */
export function mixHashes(first: number, second: number): number {
  const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ (first >>> 15) ^ second, 0x85ebca6b);
  return mixed ^ (mixed >>> 15) || 1;
}

export function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = extendHash(hash, text.charCodeAt(at));
  return mixHashes(hash, text.length);
}
