import { compareBySystem, SIGNALS } from '../gnss/signals.ts';
import type { LoadedFile, Observations, SnrTotal, SnrTrack } from '../model/files.ts';
import { median } from '../numeric/statistics.ts';
import { LIMITS, SPLIT_REMEDY } from './limits.ts';
import { Refusal, utcSpan } from './reader.ts';
import { orderTrack } from './trackOrder.ts';

/** No receiver comes near this; a higher value is a marker or is in other units. */
const HIGHEST_SNR_DB_HZ = 150;
const FIRST_CAPACITY = 1024;
const NO_VALUES = new Float32Array(0);

/** What the satellites of one file share. */
class Epochs {
  /** GPS milliseconds, in the order in which they were set. */
  readonly timesMs: number[] = [];
  current = -1;
  private storedValues = 0;

  /** A longer copy that has room for `row`. */
  grow<Values extends Float32Array | Uint32Array>(
    values: Values,
    row: number,
    Type: new (length: number) => Values,
  ): Values {
    const length = Math.max(FIRST_CAPACITY, 2 * row);
    this.storedValues += length - values.length;
    if (this.storedValues > LIMITS.storedValues) {
      throw new Refusal(`The file passes the limit of ${LIMITS.storedValues} values.`, SPLIT_REMEDY);
    }
    const longer = new Type(length);
    longer.set(values);
    return longer;
  }
}

/** One observable of one satellite. */
export class ColumnBuilder {
  readonly signal: string;
  readonly observable: string;
  count = 0;
  sum = 0;
  values = NO_VALUES;
  private readonly satellite: SatelliteBuilder;

  constructor(satellite: SatelliteBuilder, signal: string, observable: string) {
    this.satellite = satellite;
    this.signal = signal;
    this.observable = observable;
  }

  /** A value at the builder's current time. Zero and NaN mean none; an impossible value is only counted. */
  add(snrDbHz: number): void {
    if (!snrDbHz) return;
    this.count++;
    this.sum += snrDbHz;
    if (snrDbHz < 0 || snrDbHz > HIGHEST_SNR_DB_HZ) return;
    const row = this.satellite.currentRow();
    if (row >= this.values.length) this.values = this.satellite.epochs.grow(this.values, row, Float32Array);
    if (this.values[row] === 0) this.values[row] = snrDbHz;
  }

  /** Takes back the latest values, once they prove to be wrong. */
  eraseSince(timeGpsS: number): void {
    const erased = this.values.subarray(this.satellite.firstRowSince(timeGpsS));
    for (const value of erased) {
      if (value !== 0) this.count--;
      this.sum -= value;
    }
    erased.fill(0);
  }
}

export class SatelliteBuilder {
  readonly id: string;
  readonly epochs: Epochs;
  readonly columns: ColumnBuilder[] = [];
  private rows = 0;
  private lastEpoch = -1;
  private epochOfRow = new Uint32Array(0);
  private azimuthDeg = NO_VALUES;
  private elevationDeg = NO_VALUES;

  constructor(id: string, epochs: Epochs) {
    this.id = id;
    this.epochs = epochs;
  }

  /** Finds or makes a column. Keep it for the next sample: the search is slow. */
  column(signal: string, observable: string): ColumnBuilder {
    const known = this.columns.find((column) => column.signal === signal && column.observable === observable);
    return known ?? this.columns[this.columns.push(new ColumnBuilder(this, signal, observable)) - 1];
  }

  /** The angles at the builder's current time. */
  setAngles(azimuthDeg: number, elevationDeg: number): void {
    const row = this.currentRow();
    if (row >= this.azimuthDeg.length) this.growAngles(row);
    this.azimuthDeg[row] = azimuthDeg;
    this.elevationDeg[row] = elevationDeg;
  }

  currentRow(): number {
    const epoch = this.epochs.current;
    if (epoch !== this.lastEpoch) {
      if (this.rows === this.epochOfRow.length) {
        this.epochOfRow = this.epochs.grow(this.epochOfRow, this.rows, Uint32Array);
      }
      this.epochOfRow[this.rows++] = this.lastEpoch = epoch;
    }
    return this.rows - 1;
  }

  firstRowSince(timeGpsS: number): number {
    let row = this.rows;
    while (row > 0 && this.epochs.timesMs[this.epochOfRow[row - 1]] >= Math.round(timeGpsS * 1000)) row--;
    return row;
  }

  tracks(): SnrTrack[] {
    const hasAngles = this.azimuthDeg.length > 0;
    if (hasAngles && this.azimuthDeg.length < this.rows) this.growAngles(this.rows);
    const columns = this.columns
      .filter(({ signal, values }) => values.length > 0 && SIGNALS[signal])
      .map(({ signal, observable, values }) => ({ signal, observable, snrDbHz: values }));
    const angles = hasAngles ? { azimuthDeg: this.azimuthDeg, elevationDeg: this.elevationDeg } : undefined;
    const epochOfRow = this.epochOfRow.subarray(0, this.rows);
    return orderTrack({ satellite: this.id, columns, angles }, epochOfRow, this.epochs.timesMs);
  }

  private growAngles(row: number): void {
    const filled = this.azimuthDeg.length;
    this.azimuthDeg = this.epochs.grow(this.azimuthDeg, row, Float32Array).fill(NaN, filled);
    this.elevationDeg = this.epochs.grow(this.elevationDeg, row, Float32Array).fill(NaN, filled);
  }
}

type StationFacts = Partial<Pick<Observations, 'station' | 'position' | 'glonassChannels' | 'simulated'>>;

/**
 * Gathers samples into tracks: `setTime(t)`, then `satellite('G04').column('G1', 'S1C').add(45)`.
 * Times may come in any order. Where one comes twice, the first value of each column stands.
 */
export class TrackBuilder {
  private readonly epochs = new Epochs();
  private readonly satellites = new Map<string, SatelliteBuilder>();
  private timeMs = NaN;

  /** Times are kept to the millisecond. */
  setTime(timeGpsS: number): void {
    const timeMs = Math.round(timeGpsS * 1000);
    if (timeMs === this.timeMs) return;
    this.timeMs = timeMs;
    this.epochs.current = this.epochs.timesMs.push(timeMs) - 1;
  }

  satellite(id: string): SatelliteBuilder {
    const satellite = this.satellites.get(id) ?? new SatelliteBuilder(id, this.epochs);
    this.satellites.set(id, satellite);
    return satellite;
  }

  /** Every track, even one with angles alone. */
  tracks(): SnrTrack[] {
    return this.inOrder().flatMap((satellite) => satellite.tracks());
  }

  /** The parts of a `LoadedFile` that follow from the samples. */
  finish(facts: StationFacts = {}): { content: Observations } & Pick<LoadedFile, 'firstUtcS' | 'lastUtcS'> {
    const timesMs = Float64Array.from(this.epochs.timesMs).sort();
    const stepsMs = distinctSteps(timesMs);
    const content: Observations = {
      kind: 'observations',
      station: null,
      position: null,
      glonassChannels: {},
      simulated: false,
      ...facts,
      epochs: Math.min(timesMs.length, stepsMs.length + 1),
      intervalS: stepsMs.length > 0 ? median(stepsMs) / 1000 : NaN,
      tracks: this.tracks().filter(({ columns }) => columns.length > 0),
      totals: this.totals(),
    };
    return { content, ...utcSpan(timesMs[0] / 1000, timesMs[timesMs.length - 1] / 1000) };
  }

  private inOrder(): SatelliteBuilder[] {
    return [...this.satellites.values()].sort((first, second) => compareBySystem(first.id, second.id));
  }

  private totals(): SnrTotal[] {
    const totals = new Map<string, SnrTotal>();
    for (const { id, columns } of this.satellites.values()) {
      for (const { observable, count, sum } of columns.filter((column) => column.count > 0)) {
        const total = totals.get(id[0] + observable) ?? { system: id[0], observable, count: 0, sum: 0 };
        totals.set(id[0] + observable, { ...total, count: total.count + count, sum: total.sum + sum });
      }
    }
    return [...totals].sort(([first], [second]) => compareBySystem(first, second)).map(([, total]) => total);
  }
}

function distinctSteps(ascending: Float64Array): Float64Array {
  const steps = new Float64Array(ascending.length);
  let count = 0;
  for (let index = 1; index < ascending.length; index++) {
    if (ascending[index] > ascending[index - 1]) steps[count++] = ascending[index] - ascending[index - 1];
  }
  return steps.subarray(0, count);
}
