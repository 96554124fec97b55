import { cpus, totalmem, type } from 'node:os';

export interface Row {
  job: string;
  measured: string;
  target: string;
  /** Null where there is no target, or nothing could be measured. */
  met: boolean | null;
}

/** `quick` only shows that a section works: it runs once and at small sizes. */
export type Section = (options: { quick: boolean; scratch: string }) => AsyncIterable<Row>;

export function atMost(job: string, value: number, limit: number, unit: string, decimals = 0): Row {
  return {
    job,
    measured: `${value.toFixed(decimals)} ${unit}`,
    target: `${limit} ${unit}`,
    met: value <= limit,
  };
}

export function skipped(job: string, why: string): Row {
  return { job, measured: `Skipped: ${why}`, target: '', met: null };
}

export const TABLE_HEAD = '| Job | Measured | Target | Met |\n| --- | --- | --- | --- |';

export function rowText({ job, measured, target, met }: Row) {
  return `| ${job} | ${measured} | ${target} | ${met === null ? '' : met ? 'yes' : '**no**'} |`;
}

export function hardware() {
  const memoryGb = Math.round(totalmem() / 2 ** 30);
  return `${cpus().length} cores of ${cpus()[0].model.trim()}, ${memoryGb} GB, ${type()}, Node.js ${process.versions.node}`;
}
