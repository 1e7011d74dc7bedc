export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Dot {
  x: number;
  y: number;
  labelWidth: number;
}

const LABEL_HEIGHT = 10;
const DOT_RADIUS = 3;
const GAP = DOT_RADIUS + 1.5;

function overlap(a: Box, b: Box): boolean {
  return (
    a.left < b.left + b.width &&
    b.left < a.left + a.width &&
    a.top < b.top + b.height &&
    b.top < a.top + a.height
  );
}

function contains(outer: Box, inner: Box): boolean {
  return (
    inner.left >= outer.left &&
    inner.top >= outer.top &&
    inner.left + inner.width <= outer.left + outer.width &&
    inner.top + inner.height <= outer.top + outer.height
  );
}

/** Right, left, above and below. */
function spots({ x, y, labelWidth: width }: Dot): Box[] {
  const height = LABEL_HEIGHT;
  return [
    { left: x + GAP, top: y - height / 2, width, height },
    { left: x - GAP - width, top: y - height / 2, width, height },
    { left: x - width / 2, top: y - GAP - height, width, height },
    { left: x - width / 2, top: y + GAP, width, height },
  ];
}

/**
 * A box for each dot's label that covers no dot and no other label; undefined where there is no
 * room. Dots far from the crowd choose first, since they are the ones that a reader asks about.
 */
export function placeLabels(dots: Dot[], frame: Box): (Box | undefined)[] {
  const size = 2 * DOT_RADIUS;
  const taken = dots.map(({ x, y }) => ({
    left: x - DOT_RADIUS,
    top: y - DOT_RADIUS,
    width: size,
    height: size,
  }));
  const remoteness = (dot: Dot): number =>
    dots.reduce((sum, { x, y }) => sum + Math.hypot(x - dot.x, y - dot.y), 0);
  const placed = new Map<Dot, Box>();
  for (const dot of dots.toSorted((a, b) => remoteness(b) - remoteness(a))) {
    const box = spots(dot).find(
      (spot) => contains(frame, spot) && !taken.some((other) => overlap(spot, other)),
    );
    if (!box) continue;
    placed.set(dot, box);
    taken.push({ ...box, left: box.left - 2, width: box.width + 4 });
  }
  return dots.map((dot) => placed.get(dot));
}

/** The heights `ys`, moved down just enough to stand `gap` apart. */
export function spreadOut(ys: number[], gap: number): number[] {
  const spread = [...ys];
  let floor = -Infinity;
  for (const i of [...ys.keys()].toSorted((a, b) => ys[a]! - ys[b]!)) {
    spread[i] = Math.max(ys[i]!, floor);
    floor = spread[i] + gap;
  }
  return spread;
}
