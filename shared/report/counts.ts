import type { Label } from '../models/model.ts';
import { netOf, voicesOf } from '../result/counts.ts';
import type { Counts } from '../result/result.ts';

// Tweets may have no voice: under `weight: author`, an author's other tweets can hold it.

export function shareOrNull(counts: Counts, label: Label): number | null {
  return voicesOf(counts) > 0 ? counts[label] / voicesOf(counts) : null;
}

export function netOrNull(counts: Counts): number | null {
  return voicesOf(counts) > 0 ? netOf(counts) : null;
}
