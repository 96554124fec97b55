import { formatUtc } from '../../core/gnss/time.ts';

const MISSING = '–';

/** With a true minus sign, never "−0.0", and a dash for a missing number. */
export function formatNumber(value: number | null | undefined, decimals: number, unit: string = ''): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return MISSING;
  const digits = Math.abs(value).toFixed(decimals);
  const sign = value < 0 && Number(digits) !== 0 ? '−' : '';
  return `${sign}${digits}${unit === '' || unit === '°' ? '' : ' '}${unit}`;
}

export function formatCm(valueM: number | null | undefined, decimals: number = 1): string {
  return formatNumber((valueM ?? NaN) * 100, decimals, 'cm');
}

/** "1 arc", "1,200 arcs"; the number alone with no noun. */
export function formatCount(count: number, noun: string = ''): string {
  // The first `toLocaleString` stalls the page while the browser loads its locale data.
  const number = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return noun ? `${number} ${noun}${count === 1 ? '' : 's'}` : number;
}

/** "2015-01-01 06:30", in UTC. */
export function formatTime(timeUtcS: number): string {
  return Number.isFinite(timeUtcS) ? formatUtc(timeUtcS).slice(0, 16).replace('T', ' ') : MISSING;
}

export function formatDuration(durationS: number): string {
  if (!Number.isFinite(durationS)) return MISSING;
  const units: [string, number][] = [
    ['d', 86400],
    ['h', 3600],
    ['min', 60],
  ];
  const [unit, unitS] = units.find(([, lengthS]) => durationS >= 2 * lengthS) ?? ['s', 1];
  return `${Number((durationS / unitS).toFixed(unitS === 1 ? 2 : 1))} ${unit}`;
}

/** "a, b, c and 12 more". */
export function listSome(items: string[], most: number = 3): string {
  const more = items.length - most;
  return more > 0 ? `${items.slice(0, most).join(', ')} and ${more} more` : items.join(', ');
}
