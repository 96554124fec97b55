/** Arcs this close in time, such as the signals of one satellite, share a slot side by side. */
const SAME_TIME_S = 300;
/** A slot reaches no further than this from its time, so that an outage stays blank. */
const LEAST_REACH_S = 1800;

export interface TimeSlots {
  /** One more than `indices`. */
  edgesS: number[];
  /** The arc in each column; null for a gap. */
  indices: (number | null)[];
}

/** Columns of a heat map for arcs at uneven times, in time order: each arc gets some width, near its time. */
export function timeSlots(timeS: number[]): TimeSlots {
  const groups: number[][] = [];
  timeS.forEach((time, index) => {
    const last = groups.at(-1);
    if (last && time - timeS[last[0]] < SAME_TIME_S) last.push(index);
    else groups.push([index]);
  });
  const centresS = groups.map((group) => (timeS[group[0]] + timeS[group[group.length - 1]]) / 2);
  const reachS = Math.max(
    LEAST_REACH_S,
    (timeS[timeS.length - 1] - timeS[0]) / Math.max(100, groups.length / 2),
  );
  const slots: TimeSlots = { edgesS: [], indices: [] };
  groups.forEach((group, at) => {
    const centreS = centresS[at];
    const fromS = Math.max(centreS - reachS, (centreS + (centresS[at - 1] ?? -Infinity)) / 2);
    const toS = Math.min(centreS + reachS, (centreS + (centresS[at + 1] ?? Infinity)) / 2);
    if (fromS > (slots.edgesS.at(-1) ?? -Infinity) + 1) {
      if (at > 0) slots.indices.push(null);
      slots.edgesS.push(fromS);
    }
    slots.indices.push(...group);
    slots.edgesS.push(...group.map((_, k) => fromS + ((toS - fromS) * (k + 1)) / group.length));
  });
  return slots;
}
