import { timeSpanGpsS, type Arc } from './cut.ts';

/** As many equal parts, up to the limit, as are each long enough. */
export function partCount(durationS: number, minDurationS: number, maxParts: number): number {
  return minDurationS > 0 ? Math.max(1, Math.min(maxParts, Math.floor(durationS / minDurationS))) : maxParts;
}

/** Parts `from` up to `to` of an arc cut into `parts` equal times. A sample on a cut serves both sides. */
export function arcPiece(arc: Arc, from: number, to: number, parts: number): Arc {
  if (to - from === parts) return arc;
  const [startGpsS, endGpsS] = timeSpanGpsS(arc);
  const cutS = (part: number): number =>
    startGpsS - arc.pass.startGpsS + ((endGpsS - startGpsS) * part) / parts;
  const [fromS, toS] = [cutS(from) - 0.01, cutS(to) + 0.01];
  const { elapsedS } = arc.pass;
  return { ...arc, indices: arc.indices.filter((i) => elapsedS[i] >= fromS && elapsedS[i] <= toS) };
}

/**
 * Walks through the parts. One that fails is joined to the next and tried again; whatever is left at the
 * end is kept as it is, passed or failed. `attempt` gives null for parts that hold too few samples.
 */
export function walkParts<Piece extends { accepted: boolean }>(
  parts: number,
  attempt: (from: number, to: number) => Piece | null,
): Piece[] {
  const pieces: Piece[] = [];
  for (let from = 0, to = 1; to <= parts; to++) {
    const piece = attempt(from, to);
    if (!piece || (!piece.accepted && to < parts)) continue;
    pieces.push(piece);
    from = to;
  }
  return pieces;
}
