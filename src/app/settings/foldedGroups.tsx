import type { ReactElement } from 'react';
import { GainTableField, PermittivityFields } from './EnvelopeFields.tsx';
import { Exclusions } from './Exclusions.tsx';
import { ChoiceSetting, DateSetting, NumberSetting, SwitchSetting } from './fields.tsx';
import { DateField, PositionField, StationField } from './StationFields.tsx';

/** The rarer settings, by the title that they fold under. */
export const FOLDED_GROUPS: Record<string, ReactElement> = {
  'Level curve': (
    <>
      <ChoiceSetting
        path="level.method"
        label="Level method"
        help="Phase inversion refines the spline, and falls back to it."
        choices={{ phase: 'Phase inversion', spline: 'Spline through the arcs', arc: 'The arcs themselves' }}
      />
      <SwitchSetting
        path="level.rateCorrection"
        label="Rate correction"
        help="Allows for the water moving during an arc."
      />
      <SwitchSetting
        path="level.signalBiases"
        label="Signal biases"
        help="Fits one height offset for each signal."
      />
      <SwitchSetting
        path="level.rejectOutliers"
        label="Reject outliers"
        help="Drops arcs far from the level of the others."
      />
      <NumberSetting
        path="level.smoothingPeriodS"
        label="Smoothing period"
        unit="s"
        empty="From the data"
        help="Shorter periods than this are smoothed away."
      />
      <NumberSetting
        path="level.stepS"
        label="Output step"
        unit="s"
        help="Time between the rows of level.csv."
      />
      <NumberSetting
        path="level.maxGapS"
        label="Longest gap to bridge"
        unit="s"
        help="A longer gap between arcs stays empty."
      />
      <NumberSetting
        path="level.pairingS"
        label="Pairing window"
        unit="s"
        help="With the arcs themselves, GPS and GLONASS heights this close are averaged."
      />
    </>
  ),
  'Datum and gauge': (
    <>
      <ChoiceSetting
        path="datum.kind"
        label="Datum"
        help="What the level is measured from."
        choices={{
          mean: 'Mean of the record',
          gauge: 'Aligned to the gauge',
          local: 'Local datum',
          ellipsoid: 'Ellipsoid',
          geoid: 'EGM96 geoid',
        }}
      />
      <NumberSetting
        path="datum.antennaHeightM"
        label="Antenna height above the local datum"
        unit="m"
        empty="Not given"
        help="Needed for a local datum."
      />
      <NumberSetting
        path="datum.antennaOffsetM"
        label="Antenna offset"
        unit="m"
        help="Phase centre above the point whose height is given."
      />
      <NumberSetting
        path="datum.landMotionMmPerYear"
        label="Land motion"
        unit="mm/year"
        help="Upward; frees the level of land uplift."
      />
      <DateSetting
        path="datum.referenceDate"
        label="Reference date"
        help="When the given height held; else the record’s start."
      />
      <ChoiceSetting
        path="comparison.gaugeMatching"
        label="Gauge matching"
        help="How the gauge is read at the time of a height."
        choices={{ interpolate: 'Interpolate', weighted: 'Nearest samples, weighted' }}
      />
    </>
  ),
  'Station, position and date': (
    <>
      <StationField />
      <PositionField />
      <DateField />
    </>
  ),
  Exclusions: <Exclusions />,
  'Cutting arcs': (
    <>
      <ChoiceSetting
        path="mask.polygonTest"
        label="Polygon test"
        help="What must stay on water. Draw polygons in the Site view."
        choices={{ specular: 'The specular point', zone: 'The whole Fresnel zone' }}
      />
      <NumberSetting
        path="arcs.maxGapS"
        label="Gap that ends an arc"
        unit="s"
        help="An arc is cut where samples stop for this long."
      />
      <ChoiceSetting
        path="arcs.maxParts"
        label="Splitting"
        help="A part that fails is joined to the next."
        choices={{ 1: 'Leave arcs whole', 2: 'Up to two parts', 3: 'Up to three parts' }}
      />
      <NumberSetting
        path="arcs.averagingS"
        label="Averaging"
        unit="s"
        empty="From the height range"
        help="Samples are averaged over this long; 0 keeps each."
      />
    </>
  ),
  Refraction: (
    <>
      <SwitchSetting
        path="refraction.enabled"
        label="Correct for refraction"
        help="Without it, heights read short."
      />
      <NumberSetting
        path="refraction.pressureHpa"
        label="Air pressure"
        unit="hPa"
        empty="Standard"
        help="At the antenna."
      />
      <NumberSetting
        path="refraction.temperatureC"
        label="Air temperature"
        unit="°C"
        empty="Standard"
        help="At the antenna."
      />
    </>
  ),
  Detrending: (
    <>
      <ChoiceSetting
        path="detrend.scale"
        label="SNR scale"
        help="The units in which the trend is removed."
        choices={{ linear: 'Linear', db: 'dB-Hz' }}
      />
      <ChoiceSetting
        path="detrend.against"
        label="Trend against"
        help="The variable of the polynomial."
        choices={{ sine: 'Sine of elevation', time: 'Time' }}
      />
      <NumberSetting
        path="detrend.order"
        label="Polynomial order"
        empty="From the sweep"
        help="If empty, 2 for a sweep under 10°, else 3."
      />
      <NumberSetting
        path="detrend.smoothingPasses"
        label="Smoothing passes"
        help="Of a 5-point moving mean along the arc."
      />
    </>
  ),
  Periodogram: (
    <>
      <SwitchSetting
        path="periodogram.generalised"
        label="Generalised periodogram"
        help="Fits a mean with each sinusoid."
      />
      <ChoiceSetting
        path="periodogram.search"
        label="Peak search"
        help="A wide search rejects arcs that peak outside the range."
        choices={{ range: 'Inside the height range', wide: 'Up to twice its top' }}
      />
      <ChoiceSetting
        path="periodogram.envelope"
        label="Envelope scaling"
        help="Evens out the fading before the periodogram."
        choices={{
          none: 'None',
          fitted: 'By the fitted envelope',
          reflection: 'By reflection and antenna gain',
        }}
      />
      <PermittivityFields />
      <GainTableField />
    </>
  ),
  'Further thresholds': (
    <>
      <NumberSetting
        path="quality.maxFresnelAreaM2"
        label="Largest Fresnel area"
        unit="m²"
        empty="No limit"
        help="Mean area of the first zone along the arc."
      />
      <NumberSetting
        path="quality.maxMisfit"
        label="Largest misfit"
        empty="No limit"
        help="RMS left by the fading wave, in detrended SNR units."
      />
    </>
  ),
};
