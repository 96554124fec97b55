import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { median } from '../../src/core/numeric/statistics.ts';
import { useCli } from '../support/cli.ts';
import { dataPath, hasRealData } from '../support/realData.ts';

const SC02 =
  '--azimuth 50-140,150-240 --elevation 5-13 --height 3-9 --position 48.546195,-123.00761,-15.03 --method spline';

describe.skipIf(!hasRealData)('stations given as tables', () => {
  const cli = useCli();
  const accepted = (out: string, options: string, ...files: string[]) => {
    cli.succeed(`run ${SC02} ${options} --out ${out}`, ...files.map(dataPath));
    return cli.csv(`${out}/arcs.csv`).filter((arc) => arc.accepted === 'true');
  };

  it.each([
    ['SNR and angles at another rate', '', ['sc02/tables/sc02_snr.csv.gz', 'sc02/tables/sc02_azel.csv.gz']],
    ['MATLAB matrices', '--date 2015-01-01', ['sc02/tables/GPSData1.mat']],
  ])('%s give the heights of sc02’s RINEX within 1 cm', (_, options, files) => {
    const fromTables = accepted('tables', options, ...files);
    const signals = [...new Set(fromTables.map(({ signal }) => signal))];
    const fromRinex = accepted('rinex', `--signals ${signals}`, 'sc02/rinex');
    const differencesM = fromRinex.flatMap((arc) =>
      fromTables
        .filter(({ satellite, signal }) => satellite === arc.satellite && signal === arc.signal)
        .filter(({ time_utc }) => Math.abs(Date.parse(time_utc) - Date.parse(arc.time_utc)) < 300_000)
        .map(({ height_m }) => Math.abs(+height_m - +arc.height_m)),
    );
    expect(fromRinex.length).toBeGreaterThan(30);
    expect(differencesM.length).toBeGreaterThan(0.95 * fromRinex.length);
    expect(median(differencesM)).toBeLessThan(0.01);
  });

  it('mchl’s station file lists the keys that were not used', () => {
    const { stderr } = cli.succeed('run --out mchl', dataPath('mchl'));
    const unused = /mchl\.json: These keys were not used: ([^.]+)/.exec(stderr)![1].split(/,\s+/);
    expect(unused).toEqual(expect.arrayContaining(['NReg', 'polyV', 'reqAmp', 'delTmax']));
    expect(unused.filter((key) => ['minH', 'e1', 'azval2', 'freqs', 'onesat'].includes(key))).toEqual([]);
    expect(cli.json('mchl/settings.json').signals).toEqual(['G1', 'G2', 'G5']);
  });

  it('sc02’s gauge in feet and local time, as an American spreadsheet saves it, compares the same', () => {
    const [, ...rows] = readFileSync(dataPath('sc02/gauge.csv'), 'utf8').trim().split('\n');
    const saved = rows
      .map((row) => row.split(','))
      .map(([time, levelM]) => {
        const local = new Date(time).toLocaleString('en-US', { timeZone: 'America/Los_Angeles' });
        return `${local.replace(',', '')}\t${+levelM / 0.3048}\r\n`;
      });
    cli.write('saved.txt', Buffer.from(`\ufeffTime\tLevel\r\n${saved.join('')}`, 'utf16le'));
    accepted('clean', '', 'sc02/rinex', 'sc02/gauge.csv');
    accepted('saved', '--gauge saved.txt --gauge-unit ft --gauge-utc-offset -08:00', 'sc02/rinex');
    expect(cli.json('clean/summary.json').comparison.level.count).toBeGreaterThan(200);
    expect(cli.json('saved/summary.json').comparison.level).toEqual(
      cli.json('clean/summary.json').comparison.level,
    );
  });
});
