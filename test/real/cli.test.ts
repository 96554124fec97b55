import { describe, expect, test } from 'vitest';
import { median, quantile } from '../../src/core/numeric/statistics.ts';
import { useCli } from '../support/cli.ts';
import { dataPath, hasRealData } from '../support/realData.ts';

const SC02_MASK = '--azimuth 50-140,150-240 --elevation 5-13 --height 3-9';
const SC02_DAY = ['sc02/rinex/sc020010.15o.gz', 'sc02/rinex/com18254.sp3.gz'];
const ESBC = 'formats/day-ESBC/ESBC00DNK_R_20201770000_01D_30S_MO.crx.gz';
const ESBC_SP3 = 'formats/day-ESBC/GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz';

describe.skipIf(!hasRealData)('the command line on real data', () => {
  const cli = useCli();
  const run = (options: string, ...files: string[]) => cli.succeed(`run ${options}`, ...files.map(dataPath));
  const accepted = (folder: string) => cli.csv(`${folder}/arcs.csv`).filter((arc) => arc.accepted === 'true');
  const heightsM = (rows: Record<string, string>[]) => rows.map((row) => Number(row.height_m));

  test.each([ESBC_SP3, 'formats/day-ESBC/ESBC00DNK_R_20201770000_01D_MN.rnx.gz'])(
    'ESBC gives its flat surface from Hatanaka with %s',
    (orbits) => {
      run('--azimuth 30-95 --elevation 5-15 --height 4-12 --out esbc', orbits, ESBC);
      const level = heightsM(cli.csv('esbc/level.csv'));
      expect(Math.abs(median(level) - 7.27)).toBeLessThan(0.1);
      expect(quantile(level, 0.95) - quantile(level, 0.05)).toBeLessThan(0.15);
    },
  );

  test('sph1 runs from its zipped NMEA log', () => {
    run('--azimuth 210-360 --elevation 5-25 --out sph1', 'sph1/190110.LOG.ZIP');
    expect(Math.abs(median(heightsM(accepted('sph1'))) - 3.4)).toBeLessThan(0.3);
  });

  test('mchl runs with gnssrefl’s station file, which options override', () => {
    run('--elevation 6-25 --out mchl', 'mchl');
    const { mask, station } = cli.json('mchl/settings.json');
    expect(mask).toMatchObject({ elevationDeg: [6, 25], heightM: [0.5, 8] });
    expect(station.position.latitudeDeg).toBeCloseTo(-26.3589, 4);
    expect(accepted('mchl').length).toBeGreaterThan(50);
  });

  test('what was found at sc02, passed back, gives the same files', () => {
    run('--out found', ...SC02_DAY, 'sc02/gauge.csv');
    run('--settings found/settings.json --out again', 'sc02/gauge.csv', 'sc02/rinex');
    expect(cli.json('found/summary.json').comparison.level.correlation).toBeGreaterThan(0.99);
    for (const name of ['arcs.csv', 'level.csv', 'comparison.csv', 'settings.json']) {
      expect(cli.text(`again/${name}`), name).toBe(cli.text(`found/${name}`));
    }
  });

  test('another tool’s heights in a station’s folder are not taken for a gauge', () => {
    const { stderr } = run('--azimuth 80-220 --elevation 5-30 --height 3-7 --out rv3s', 'rv3s');
    expect(stderr.match(/\S+(?=: Used as the gauge)/g)).toEqual(['gauge.csv']);
  });

  test('sc02 converted to an SNR file gives the heights of its RINEX', () => {
    cli.succeed('convert --out sc020010.15.snr66', ...SC02_DAY.map(dataPath));
    run(`${SC02_MASK} --out rinex`, ...SC02_DAY);
    run(`${SC02_MASK} sc020010.15.snr66 --position 48.546195,-123.00761,-15.03 --out snr`);
    const [direct, converted] = [heightsM(accepted('rinex')), heightsM(accepted('snr'))];
    expect(converted.length).toBe(direct.length);
    expect(Math.max(...direct.map((heightM, i) => Math.abs(heightM - converted[i])))).toBeLessThan(0.002);
  });

  test.each([
    ['no orbits', [SC02_DAY[0]], /sc020010\.15o\.gz: .*no orbits for 2015-01-01.* Add SP3/],
    [
      'orbits of another day',
      [SC02_DAY[0], ESBC_SP3],
      /ORB\.SP3\.gz: These orbits cover 2020.* Add SP3.*2015-01-01/,
    ],
    ['no SNR', ['formats/obs/KOSG0010.95O'], /KOSG0010\.95O: .*(SNR|signal strength).*convbin -os/],
    ['none of ours', ['formats/SOURCES.md'], /SOURCES\.md: Skipped\. .+\. .+\./],
  ])('%s: the message names the file, the cause and the remedy', (_, files, message) => {
    const { status, stderr } = cli.seaglint('run --out none', ...files.map(dataPath));
    expect(stderr).toMatch(message);
    expect(status).toBe(1);
  });
});
