const MB = 1e6;

/** Each lies well above real use. docs/formats.md lists them. */
export const LIMITS = {
  /** All that one dropped file unpacks to. A month of 1 s RINEX from a geodetic receiver is about 20 GB. */
  unpackedBytes: 100_000 * MB,
  /** Real files shrink by 30 times at most, while a bomb needs nearly deflate's best of 1032. */
  unpackingRatio: 200,
  /** A file may unpack to this much whatever its ratio. */
  unpackedAtAnyRatioBytes: 128 * MB,
  /** Wrappers inside wrappers. */
  nesting: 6,
  archiveMembers: 20_000,
  lineBytes: 1 * MB,
  blankLinesInARow: 1_000_000,
  badRecords: 1_000_000,
  headerLines: 100_000,
  /** Epochs and positions in one file. A day of 30 s orbits for every system has 400,000. */
  sp3Records: 3_000_000,
  /** In one navigation file. A merged day of every system has 20,000. */
  ephemerides: 500_000,
  /** Stretches of one satellite's positions in an SP3 file; a new one starts wherever time steps back. */
  orbitPieces: 100_000,
  /** Times, angles and SNR values kept from one file, at 4 bytes each. */
  storedValues: 800_000_000,
  /** A file that is read whole, not as a stream: a table, a workbook, JSON, KML. */
  documentBytes: 100 * MB,
  /** JSON, XML, HTML or an unpacked workbook, which take many times their size in memory. */
  treeBytes: 20 * MB,
  /** Objects and lists, or tags and attributes. A year of NOAA's 6-minute XML has 530,000. */
  treeNodes: 600_000,
  /** Each takes a kilobyte once parsed. */
  markupTags: 200_000,
  treeDepth: 500,
  /** Any further columns of a table are passed over. */
  tableColumns: 500,
  /** Rows times columns, up to the last cell in use. */
  sheetCells: 10_000_000,
  /** Of a gauge or wind table. A month at 1 s has 2.7 million. */
  tableRows: 4_000_000,
  /** In one MATLAB matrix. A day at 1 s for 64 satellites has 5.5 million. */
  matrixValues: 25_000_000,
} as const;

/** The remedy wherever a file is simply too large. */
export const SPLIT_REMEDY = 'Check that it is the right file, or split it into smaller ones.';

export function describeSize(bytes: number): string {
  return bytes >= 1000 * MB ? `${bytes / (1000 * MB)} GB` : `${bytes / MB} MB`;
}
