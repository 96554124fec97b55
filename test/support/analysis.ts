import {
  analyse,
  defaultSettings,
  describeProblem,
  patchSettings,
  type Analysis,
  type LoadedFile,
  type Settings,
  type SettingsPatch,
  type Simulation,
} from '../../src/core/index.ts';

export const settingsWith = (patch: SettingsPatch = {}): Settings =>
  patchSettings(defaultSettings(patch.preset), patch);

export const analyseWith = (files: LoadedFile[], patch?: SettingsPatch) =>
  analyse(files, settingsWith(patch));

export const acceptedIn = ({ arcs }: Analysis) => arcs.filter((arc) => arc.accepted);

export const problemText = ({ problems }: Pick<Analysis, 'problems'>) =>
  problems.map((problem) => `${problem.severity}: ${describeProblem(problem)}`).join('\n');

/** The share of a record that has a row of level. */
export const coverageOf = ({ level, settings }: Analysis, days: number) =>
  (level.timeUtcS.length * settings.level.stepS) / (days * 86400);

/** Each row's height less the simulator's own. */
export const levelErrorsM = ({ level }: Analysis, { truth }: Simulation) =>
  level.heightM.map((heightM, row) => heightM - truth.heightAtM(level.timeUtcS[row]));

export const largestOf = (values: ArrayLike<number>) => Math.max(...Array.from(values, Math.abs));

/** Simulator options for a surface that stands still, seen with no noise. */
export const STILL_AND_CLEAN = {
  constituents: [],
  surgeM: 0,
  noise: 0,
  snrStepDb: 0,
  windEffect: 0,
  signalBiases: false,
};
