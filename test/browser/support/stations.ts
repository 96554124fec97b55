import { test, type Page } from '@playwright/test';
import { dataPath, hasRealData } from '../../support/realData.ts';
import { dropFiles, openPage, settled, type TestFile } from './page.ts';

export const settingsFile = (settings: object): TestFile => ({
  name: 'settings.json',
  content: JSON.stringify({ version: 1, ...settings }),
});

export const SC02_MASK = {
  azimuthDeg: [
    [50, 140],
    [150, 240],
  ],
  elevationDeg: [5, 13],
  heightM: [3, 9],
};
export const SC02_FILES = ['sc02/rinex/sc020010.15o.gz', 'sc02/rinex/com18254.sp3.gz', 'sc02/gauge.csv'].map(
  dataPath,
);

export async function loadExample(page: Page) {
  await openPage(page);
  await page.getByRole('button', { name: 'Try an example' }).click();
  await settled(page);
}

/** One day of RINEX with its orbits, gauge and mask. */
export async function loadSc02(page: Page) {
  await openPage(page);
  await dropFiles(page, [...SC02_FILES, settingsFile({ mask: SC02_MASK })]);
}

/** Two days of SNR files with their gauge, position and mask. */
export async function loadRv3s(page: Page) {
  const files = ['rv3s2540.20.snr66.gz', 'rv3s2550.20.snr66.gz', 'gauge.csv'].map((name) =>
    dataPath(`rv3s/${name}`),
  );
  const position = { latitudeDeg: 46.340526, longitudeDeg: -72.539128, heightM: -22.4 };
  const mask = { azimuthDeg: [[80, 220]], elevationDeg: [5, 30], heightM: [3, 7] };
  await openPage(page);
  await dropFiles(page, [...files, settingsFile({ station: { position }, mask })]);
}

export const skipWithoutRealData = () => test.skip(!hasRealData, '../shared/data is absent');

const orSkip = (load: (page: Page) => Promise<void>) => (page: Page) => {
  skipWithoutRealData();
  return load(page);
};
const THREE_SYSTEMS = ['GPS', 'GLONASS', 'Galileo'];

/** Every view is driven on each of these. `place` is longitude and latitude. */
export const STATIONS = [
  { station: 'the example', load: loadExample, systems: THREE_SYSTEMS, place: [11.913495, 57.392973] },
  { station: 'sc02', load: orSkip(loadSc02), systems: ['GPS'], place: [-123.00761, 48.546195] },
  { station: 'rv3s', load: orSkip(loadRv3s), systems: THREE_SYSTEMS, place: [-72.539128, 46.340526] },
];
