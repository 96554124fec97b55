import { describe, expect, it } from 'vitest';
import { fresnelAreaM2, fresnelZone, specularDistanceM } from '../../../../src/core/site/fresnel.ts';

const L1_M = 0.190293673;

describe('the first Fresnel zone', () => {
  it('has the worked size for GPS L1 at 4.4 m and 5°', () => {
    const zone = fresnelZone(4.4, 5, L1_M);
    expect(zone.semiMajorM).toBeCloseTo(37.704, 3);
    expect(zone.semiMinorM).toBeCloseTo(3.286, 3);
    expect(zone.specularM).toBeCloseTo(50.292, 3);
    expect(zone.centreM - zone.specularM).toBeCloseTo(12.478, 3);
    expect(specularDistanceM(4.4, 5)).toBeCloseTo(50.292, 3);
    expect(fresnelAreaM2(4.4, 0.0871557, L1_M)).toBeCloseTo(389.2, 1);
  });

  it.each([2, 12, 45, 90])('is bounded by paths half a wavelength longer, at %d°', (elevationDeg) => {
    const elevation = (elevationDeg * Math.PI) / 180;
    const pathM = (alongM, acrossM) => Math.hypot(alongM, acrossM, 12) - alongM * Math.cos(elevation);
    const { centreM, semiMajorM, semiMinorM, specularM } = fresnelZone(12, elevationDeg, L1_M);
    for (const angle of [0, 1, 2, 3, 4, 5]) {
      const edgeM = pathM(centreM + semiMajorM * Math.cos(angle), semiMinorM * Math.sin(angle));
      expect(edgeM - pathM(specularM, 0)).toBeCloseTo(L1_M / 2, 9);
    }
  });
});
