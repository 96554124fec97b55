import { quote, quoteAll, type Findings } from '../findings.ts';
import { isMissing, splitNumber, valueOf, type NumberStyle } from '../numberCells.ts';
import type { Column } from '../table.ts';
import { unitFacts, unitNamed, type Unit } from '../units.ts';

export interface ChannelSource {
  name: string;
  cellIn(row: string[]): string;
  style: NumberStyle;
  /** The numbers that the file's notes give for "no value". */
  statedMarkers: number[];
  /** None for a direction. */
  unit?: Unit;
  /** For a direction that is counted in tens. */
  degreesPerCount?: number;
  /** Cells and this column may name another unit, unless the user has set one. */
  unitColumn?: Column;
  flagColumn?: Column;
}

const COMPASS = 'N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW'.split(' ');
/** Numbers that providers write for "no value". Some are also possible levels, so each is judged in its place. */
const MARKER = /^(-?9{2,}(\.(9+|99?0*))?|-?9\.99+|-9{3,}\.\d+|-?[67]999|-8{3,}|-7{3,}|-?3276[78]|65535)$/;
/** 3, 4 and 9 are doubtful, bad and missing in the IOC's and QARTOD's schemes; R is SMHI's red. */
const BAD_FLAG =
  /^([349]|99|R|red|bad|fail(ed)?|suspect|invalid|rejected|erroneous|doubtful|questionable|missing|spike)$/i;
/** After a number, the British Oceanographic Data Centre's marks for an improbable and a null value. */
const [IMPROBABLE, NULL] = ['M', 'N'];

/** One series of values as its rows are read, in SI units. */
export class Channel {
  readonly name: string;
  readonly values: Float64Array;
  /** The rows whose values may only stand for "none", and what they say. */
  readonly markers = new Map<number, number>();
  readonly cellIn: ChannelSource['cellIn'];
  private readonly source: ChannelSource;
  private readonly findings: Findings;
  private readonly toSi: number;
  private readonly flagged: number[] = [];
  private readonly badFlags = new Set<string>();
  private count = 0;

  constructor(source: ChannelSource, rowCount: number, findings: Findings) {
    this.name = source.name;
    this.cellIn = source.cellIn;
    this.source = source;
    this.findings = findings;
    this.toSi = source.unit ? unitFacts(source.unit).toSi : (source.degreesPerCount ?? 1);
    this.values = new Float64Array(rowCount).fill(NaN);
  }

  /** False for a cell that is neither a number nor empty. */
  read(row: string[], place: number): boolean {
    const { style, statedMarkers, unit, unitColumn, flagColumn } = this.source;
    const cell = this.cellIn(row);
    const number = splitNumber(cell);
    if (!number) return unit ? isMissing(cell) : this.readCompass(cell, place);
    const value = valueOf(number.digits, style);
    if (Number.isNaN(value)) return false;
    if (number.flag === NULL || Math.abs(value) >= 1e8) return true;
    const own = this.findings.options.unit
      ? undefined
      : (number.unit ?? (unitColumn && unitNamed(row[unitColumn.index] ?? '')));
    this.values[place] = value * (unit && own ? unitFacts(own).toSi : this.toSi);
    this.count++;
    if ((Math.abs(value) > 9 && MARKER.test(String(value))) || statedMarkers.includes(value))
      this.markers.set(place, value);
    const flag = number.flag ?? (flagColumn && row[flagColumn.index]);
    if (flag && (number.flag ? flag === IMPROBABLE : BAD_FLAG.test(flag))) {
      this.flagged.push(place);
      this.badFlags.add(flag);
    }
    return true;
  }

  /** Where most values carry a flag, it cannot be what tells the bad ones from the good. */
  dropFlagged(): void {
    const { flagged, count, findings } = this;
    if (flagged.length === 0) return;
    const cause = `${flagged.length} of the ${count} values in ${quote(this.name)} are flagged as doubtful or bad (${quoteAll([...this.badFlags])})`;
    if (flagged.length * 2 > count) {
      findings.warn(
        `${cause}. Being so many, they were kept.`,
        'Check the provider’s notes on this period before you rely on it.',
      );
      return;
    }
    for (const place of flagged) this.values[place] = NaN;
    findings.warn(`${cause}, and were left out.`, 'To keep them, remove the flags from the file.');
  }

  private readCompass(cell: string, place: number): boolean {
    const point = COMPASS.indexOf(cell.toUpperCase());
    if (point >= 0) this.values[place] = point * 22.5;
    return point >= 0 || isMissing(cell) || /^(calm|var\w*|vrb)$/i.test(cell);
  }
}
