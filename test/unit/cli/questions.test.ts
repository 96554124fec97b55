import { describe, expect, it } from 'vitest';
import { useCli } from '../../support/cli.ts';
import { recordFrom, tableText as table } from '../../support/tableRecord.ts';

describe('a question on the command line', () => {
  const cli = useCli();

  // prettier-ignore
  it.each([
    ['Month first', table('Time (UTC),level_m', (r) => `${r.at('MM/DD/YYYY hh:mi')},${r.m}`, recordFrom('2021-03-04T00:00:00Z', 9)), { first_utc: '2021-03-04T00:00:00Z' }],
    ['Pier', table('station,time,level_m', (r) => `Quay,${r.iso},1.5\nPier,${r.iso},2.5`), { mean_m: 2.5 }],
    ['South', table('time,North (m),South (m)', (r) => `${r.iso},1.5,2.5`), { mean_m: 2.5 }],
    ['India', table('Time (IST),level_m', (r) => `${r.at('YYYY-MM-DD hh:mi', 5.5)},${r.m}`), { first_utc: '2021-06-13T00:00:00Z' }],
    ['Wind', table('time,foo', (r) => `${r.iso},2.5`), { kind: 'wind', mean_m_per_s: 2.5 }],
    ['GLONASS', table('gps_time,prn,S1', (r) => `${r.at('YYYY-MM-DD hh:mi')},4,40`), { satellites: ['R04'] }],
  ])('is settled by the options that it prints for "%s"', (answer, text, expected) => {
    cli.write('table.csv', text);
    const { status, stderr } = cli.seaglint('inspect table.csv --json');
    expect(status).toBe(1);
    const options = new RegExp(`^ +(--.*?) +\\(${answer}`, 'm').exec(stderr)![1];
    expect(JSON.parse(cli.succeed(`inspect table.csv --json ${options}`).stdout)).toMatchObject(expected);
  });

  it('is also settled by a unit, for a table that does not say what it holds', () => {
    cli.write(
      'table.csv',
      table('time,foo', (r) => `${r.iso},250`),
    );
    const { stdout } = cli.succeed('inspect table.csv --json --gauge-unit cm');
    expect(JSON.parse(stdout)).toMatchObject({ kind: 'gauge', mean_m: 2.5 });
  });
});
