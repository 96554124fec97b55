import { expect, it } from 'vitest';
import { compareBySystem, wavelengthM } from '../../../../src/core/gnss/signals.ts';

const LIGHT_M_PER_S = 299792458;

it.each([
  ['G1 E1 C1 J1 S1', 154],
  ['G2 J2', 120],
  ['G5 E5 C5 J5 I5 S5', 115],
  ['E6 J6', 125],
  ['E7 C7', 118],
  ['E8 C8', 116.5],
  ['C2', 152.6],
  ['C6', 124],
  ['R3', 117.5],
  ['R4', 156.5],
  ['R6', 122],
  ['I9', 243.6],
])('%s: the carrier is %d times the 10.23 MHz clock', (signals, multiple) => {
  for (const signal of signals.split(' '))
    expect(wavelengthM(signal), signal).toBeCloseTo(LIGHT_M_PER_S / (multiple * 10.23e6), 12);
});

it.each([-7, 0, 6])('GLONASS channel %i is 9 and 7 times its own base frequency', (channel) => {
  const baseHz = 178e6 + channel * 62500;
  expect(wavelengthM('R1', channel)).toBeCloseTo(LIGHT_M_PER_S / (9 * baseHz), 12);
  expect(wavelengthM('R2', channel)).toBeCloseTo(LIGHT_M_PER_S / (7 * baseHz), 12);
});

it('guesses no wavelength for an unknown band or a GLONASS satellite with no channel', () => {
  expect([wavelengthM('G7'), wavelengthM('R1')]).toEqual([NaN, NaN]);
});

it('orders by system and then by number', () => {
  expect(['C01', 'G12', 'E03', 'R01', 'G02'].sort(compareBySystem)).toEqual([
    'G02',
    'G12',
    'R01',
    'E03',
    'C01',
  ]);
});
