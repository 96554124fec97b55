import { expect, it } from 'vitest';
import {
  localFrame,
  toEarthFixed,
  toGeodetic,
  wrapDeg,
  type Vector3,
} from '../../../../src/core/gnss/geodesy.ts';
import { expectAllClose } from '../../../support/closeTo.ts';

it.each<[number, number, number, Vector3]>([
  [57.392973, 11.913495, 41, [3371018.9323, 711214.3941, 5349643.5162]],
  [48.546195, -123.00761, -15.03, [-2304501.4553, -3547589.3994, 4757288.6279]],
  [-77.85, 166.67, 3000, [-1311063.8306, 310647.278, -6216366.0297]],
  [90, 0, 0, [0, 0, 6356752.3142]],
])('converts %d°, %d°, %d m both ways as Astropy does', (latitudeDeg, longitudeDeg, heightM, earthFixedM) => {
  expectAllClose(toEarthFixed({ latitudeDeg, longitudeDeg, heightM }), earthFixedM, 3);
  expect(toGeodetic(earthFixedM)).toEqual({
    latitudeDeg: expect.closeTo(latitudeDeg, 8),
    longitudeDeg: expect.closeTo(longitudeDeg, 8),
    heightM: expect.closeTo(heightM, 3),
  });
});

it.each([
  ['east', 'longitudeDeg', 1e-5],
  ['north', 'latitudeDeg', 1e-5],
  ['up', 'heightM', 1],
] as const)('points %s where %s grows', (axis, coordinate, step) => {
  const position = { latitudeDeg: -33.9, longitudeDeg: 151.2, heightM: 20 };
  const frame = localFrame(position);
  const movedM = toEarthFixed({ ...position, [coordinate]: position[coordinate] + step }).map(
    (m, i) => m - frame.originM[i],
  );
  expectAllClose(
    frame[axis],
    movedM.map((m) => m / Math.hypot(...movedM)),
    6,
  );
});

it('wraps angles into one turn', () => {
  expect([-10, 0, 360, 725].map(wrapDeg)).toEqual([350, 0, 0, 5]);
});
