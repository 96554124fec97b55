import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fresnelZone } from '../../../../src/core/site/fresnel.ts';
import { createMaskTest } from '../../../../src/core/site/mask.ts';

const L1_M = 0.190293673;
const SITE = { latitudeDeg: 60, longitudeDeg: 10, heightM: 40 };
const OPEN = { azimuthDeg: [[0, 360]], elevationDeg: [0, 90], polygons: [], polygonTest: 'specular' };

/** A degree at 60° of latitude is 55,800 m east and 111,412 m north. */
const ring = (points, longitudeDeg = 10) =>
  points.map(([eastM, northM]) => [longitudeDeg + eastM / 55_800, 60 + northM / 111_412]);
const box = (west, south, east, north) =>
  ring([
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ]);
const land = (...rings) => ({ name: 'land', kind: 'land', rings });
const water = (...rings) => ({ name: 'water', kind: 'water', rings });

/** Due east at 5°, the specular point is 50.29 m out and the zone runs from 25.07 to 100.47 m, 3.29 m each side. */
function passes(polygonTest, polygons, azimuthDeg = 90, elevationDeg = 5, site = SITE) {
  return createMaskTest({ ...OPEN, polygons, polygonTest }, site, 4.4)(azimuthDeg, elevationDeg, L1_M);
}

describe('sectors and elevations', () => {
  it.each([
    [
      [
        [50, 140],
        [150, 240],
      ],
      [50, 140, 150, 240],
      [49.99, 145, 240.01, NaN],
    ],
    [[[300, 40]], [300, 359.9, 360, 0, 40, -10], [299.9, 40.1, 180]],
    [[[0, 360]], [0, 180, 359.999, 360], [NaN]],
    [[[270, 360]], [270, 0, 360], [0.1]],
    [[[360, 10.3]], [0, 10.3], [359.9]],
  ])('%j holds its edges', (azimuthDeg, inside, outside) => {
    const test = createMaskTest({ ...OPEN, azimuthDeg }, null, 5);
    expect([...inside, ...outside].filter((at) => test(at, 10, L1_M))).toEqual(inside);
  });

  it('holds both ends of the elevation range', () => {
    const test = createMaskTest({ ...OPEN, elevationDeg: [5, 13] }, null, 5);
    expect([4.99, 5, 13, 13.01, NaN].filter((at) => test(0, at, L1_M))).toEqual([5, 13]);
  });
});

describe('polygons, by specular point', () => {
  it('places the point to a few centimetres', () => {
    expect(passes('specular', [land(box(50.25, -1, 50.35, 1))])).toBe(false);
    expect(passes('specular', [land(box(50.35, -1, 60, 1)), land(box(40, -1, 50.25, 1))])).toBe(true);
    expect(passes('specular', [land(box(-1, 50.25, 1, 50.35))], 0)).toBe(false);
  });

  it('needs water where any is drawn, and lets land win', () => {
    const sea = water(box(10, -99, 99, 99));
    expect([90, 270].map((azimuthDeg) => passes('specular', [sea], azimuthDeg))).toEqual([true, false]);
    expect(passes('specular', [sea, land(box(45, -5, 55, 5))])).toBe(false);
  });

  it('honours holes, and overlaps do not cancel', () => {
    const rings = [box(-200, -200, 200, 200), box(45, -5, 55, 5)];
    expect([passes('specular', [land(...rings)]), passes('specular', [water(...rings)])]).toEqual([
      true,
      false,
    ]);
    expect(passes('specular', [land(rings[0]), land(rings[1])])).toBe(false);
  });

  it('puts reflections at the horizon beyond any polygon nearby', () => {
    const near = box(-999, -999, 999, 999);
    expect([land(near), water(near)].map((shape) => passes('specular', [shape], 90, 0))).toEqual([
      true,
      false,
    ]);
  });

  it('works across the 180° meridian, and with a polygon of the whole world', () => {
    const site = { ...SITE, longitudeDeg: 179.9995 };
    const across = ring(
      [
        [10, -9],
        [60, -9],
        [60, 9],
        [10, 9],
      ],
      179.9995,
    ).map(([x, y]) => [x > 180 ? x - 360 : x, y]);
    expect([90, 270].map((at) => passes('specular', [land(across)], at, 5, site))).toEqual([false, true]);
    expect(
      passes('specular', [
        water([
          [-180, -80],
          [180, -80],
          [180, 80],
          [-180, 80],
        ]),
      ]),
    ).toBe(true);
  });

  it('ignores polygons with no position', () => {
    expect(passes('specular', [land(box(-99, -99, 99, 99))], 90, 5, null)).toBe(true);
  });
});

describe('polygons, by whole zone', () => {
  it.each([
    ['an islet wholly inside', box(80, 1, 80.2, 1.2), false],
    ['a thin pier across it', box(90, -50, 90.05, 50), false],
    ['land all round it', box(-300, -300, 300, 300), false],
    ['a shore just over its far end', box(100.4, -50, 200, 50), false],
    ['a shore just beyond its far end', box(100.55, -50, 200, 50), true],
    ['a quay just over its near end', box(-20, -50, 25.1, 50), false],
    ['a quay just short of its near end', box(-20, -50, 25, 50), true],
    ['a wall just over its side', box(0, 3.25, 200, 9), false],
    ['a wall just clear of its side', box(0, 3.32, 200, 9), true],
    ['a rock in the corner of its bounding box', box(96, 2.5, 100, 3), true],
  ])('with %s', (_, outline, expected) => {
    expect(passes('zone', [land(outline)])).toBe(expected);
    expect(passes('zone', [water(box(-900, -900, 900, 900), outline)])).toBe(expected);
  });

  it('sees land behind the antenna when the zone lies round its foot', () => {
    expect(passes('zone', [land(box(-2, -1, -0.5, 1))], 90, 88)).toBe(false);
    expect(passes('zone', [land(box(-2, -1, -0.9, 1))], 90, 88)).toBe(true);
  });

  it('joins water polygons that touch or overlap', () => {
    const near = water(box(0, -20, 70, 20));
    expect(passes('zone', [near])).toBe(false);
    expect(passes('zone', [near, water(box(70, -9, 150, 9))])).toBe(true);
    expect(passes('zone', [near, water(box(60, -9, 150, 9))])).toBe(true);
    expect(passes('zone', [near, water(box(60, -2, 150, 9))])).toBe(false);
    expect(passes('zone', [near, water(box(71, -9, 150, 9))])).toBe(false);
  });
});

describe('against a plain point-in-polygon test', () => {
  function inside(points, x, y) {
    const crossed = points.filter(([x1, y1], i) => {
      const [x2, y2] = points[(i + 1) % points.length];
      return y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
    });
    return crossed.length % 2 === 1;
  }

  it('agrees on the specular point, and passes no zone that has a point on land', () => {
    const coordinate = fc.noBias(fc.integer({ min: -80, max: 80 })).map((metres) => metres + 0.37);
    const outline = fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 9 });
    const property = fc.property(outline, fc.nat(359), fc.integer({ min: 3, max: 40 }), (points, az, el) => {
      const [east, north] = [Math.sin((az * Math.PI) / 180), Math.cos((az * Math.PI) / 180)];
      const onLand = (u, v) => inside(points, u * east + v * north, u * north - v * east);
      const { specularM, centreM, semiMajorM: a, semiMinorM: b } = fresnelZone(4.4, el, L1_M);
      expect(passes('specular', [land(ring(points))], az, el)).toBe(!onLand(specularM, 0));
      const rim = Array.from({ length: 60 }, (_, i) => onLand(centreM + a * Math.cos(i), b * Math.sin(i)));
      expect(passes('zone', [land(ring(points))], az, el) && rim.includes(true)).toBe(false);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});
