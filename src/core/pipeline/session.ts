import { averagingFor } from '../arcs/averaging.ts';
import { loadGeoid, type Geoid } from '../gnss/geoid.ts';
import type { LoadedFile } from '../model/files.ts';
import { patchSettings } from '../model/presets.ts';
import type { Problem } from '../model/problem.ts';
import type { Analysis, Surface, Work } from '../model/results.ts';
import type { Settings, WaterMask } from '../model/settings.ts';
import type { ArcDetail, PeriodogramMap, SkyTrack, ThresholdCurve } from '../model/views.ts';
import { createMaskTest, placementHeightM } from '../site/mask.ts';
import { measureArcs, type MeasuredArc } from './arcStage.ts';
import { StageCache } from './cache.ts';
import { diagnose } from './diagnose.ts';
import { arcDetail, periodogramMap, skyTracks, thresholdCurve, type Stages } from './inspection.ts';
import { takeInventory, type Inventory } from './inventory.ts';
import { NO_LEVEL, solveLevel, type LevelResult } from './levelStage.ts';
import { buildPasses, ceilingFor, type PassOptions, type PassSet } from './passStage.ts';
import { report } from './report.ts';
import { atmosphereFor } from './retrieval.ts';
import { judgeArcs } from './verdicts.ts';
import { findWater, type Water } from './water/findWater.ts';

const SAMPLE_KINDS = ['observations', 'orbits', 'angles'];

function hasError(problems: Problem[]): boolean {
  return problems.some(({ severity }) => severity === 'error');
}

/** The files of one station and every stage computed from them, so that a change reruns only what it touches. */
export class Session {
  private files: LoadedFile[] = [];
  /** Keeps its identity while only gauges and wind come and go. */
  private sampleFiles: LoadedFile[] = [];
  private geoid: Geoid | null = null;
  private latest: Stages | null = null;
  private readonly inventory = new StageCache<Inventory>();
  private readonly water = new StageCache<Water>();
  private readonly passes = new StageCache<PassSet>();
  private readonly knownArcs = new StageCache<Map<string, MeasuredArc>>();
  private readonly arcs = new StageCache<MeasuredArc[]>();

  setFiles(files: LoadedFile[]): void {
    this.files = files;
    const before = new Set(this.sampleFiles);
    const sampleFiles = files.filter((file) => SAMPLE_KINDS.includes(file.content?.kind ?? ''));
    if (sampleFiles.length === before.size && sampleFiles.every((file) => before.has(file))) return;
    this.sampleFiles = sampleFiles;
    this.latest = null;
    for (const cache of [this.inventory, this.water, this.passes, this.knownArcs, this.arcs]) cache.clear();
  }

  /** Loads what these settings need and is too large to load always. */
  async prepare(settings: Settings): Promise<void> {
    if (settings.datum.kind === 'geoid') this.geoid ??= await loadGeoid().catch(() => null);
  }

  /** `onArcs` gets the judged arcs before the curve, which takes longer, is begun. */
  *analyse(given: Settings, onArcs?: (preliminary: Analysis) => void): Work<Analysis> {
    const inventory = this.inventory.getNow(this.sampleFiles, given.station, () =>
      takeInventory(this.sampleFiles, given.station),
    );
    if (inventory.tracks.size === 0) {
      this.latest = null;
      return this.assemble({ inventory, settings: given, judged: [] }, [], NO_LEVEL, inventory.problems);
    }
    const { mask, surfaces, problems: waterProblems } = yield* this.findMask(inventory, given);
    const stages = yield* this.judge(inventory, patchSettings(given, { mask }), mask);
    this.latest = stages;
    const problems = [...inventory.problems, ...stages.passSet.problems];
    // With no angles the mask is only a guess, and that no water was found says nothing new.
    if (hasError(problems)) return this.assemble({ ...stages, settings: given }, [], NO_LEVEL, problems);
    problems.push(...waterProblems);
    if (hasError(problems)) return this.assemble(stages, surfaces, NO_LEVEL, problems);

    if (onArcs) {
      const judged = stages.judged.map((one) => ({ ...one, result: { ...one.result } }));
      onArcs({ ...this.assemble({ ...stages, judged }, surfaces, NO_LEVEL, problems), complete: false });
    }
    const level = yield* solveLevel(stages.judged, given.level);
    stages.curve = level.curve;
    return this.assemble(stages, surfaces, level, [...problems, ...diagnose(stages, level)]);
  }

  arcDetail(id: string): ArcDetail | null {
    return this.latest && arcDetail(this.latest, id);
  }

  periodogramMap(): Work<PeriodogramMap> {
    return periodogramMap(this.latest);
  }

  skyTracks(signal?: string): SkyTrack[] {
    return this.latest ? skyTracks(this.latest, signal) : [];
  }

  thresholdCurve(): ThresholdCurve {
    return thresholdCurve(this.latest);
  }

  private *findMask(inventory: Inventory, settings: Settings): Work<Water> {
    const { azimuthDeg, elevationDeg, heightM } = settings.mask;
    if (azimuthDeg && elevationDeg && heightM)
      return { mask: { azimuthDeg, elevationDeg, heightM }, surfaces: [], problems: [] };
    const given = { azimuthDeg, elevationDeg, heightM };
    return yield* this.water.get(inventory, given, () =>
      findWater(inventory, given, (options) => this.passesFor(inventory, options)),
    );
  }

  private passesFor(inventory: Inventory, wanted: PassOptions): Work<PassSet> {
    const fastEnough = inventory.observationFiles.some((file) => file.content.intervalS < wanted.averagingS);
    const options = { ...wanted, averagingS: fastEnough ? wanted.averagingS : 0 };
    return this.passes.get(inventory, options, () => buildPasses(inventory, options));
  }

  private *judge(inventory: Inventory, settings: Settings, mask: WaterMask): Work<Stages> {
    const { maxGapS } = settings.arcs;
    const averagingS = settings.arcs.averagingS ?? averagingFor(mask.heightM[1]);
    const passSet = yield* this.passesFor(inventory, {
      maxGapS,
      averagingS,
      ceilingDeg: ceilingFor(mask.elevationDeg[1]),
      days: null,
    });

    const { detrend, periodogram, signals } = settings;
    const atmosphere = atmosphereFor(settings.refraction, inventory.position);
    const options = { heightM: mask.heightM, atmosphere, detrend, periodogram };
    const known = this.knownArcs.getNow(passSet, options, () => new Map());
    const inMask = createMaskTest(
      { ...settings.mask, ...mask },
      inventory.position,
      placementHeightM(mask.heightM),
    );
    const arcs = yield* this.arcs.get(known, [settings.mask, signals], () =>
      measureArcs(passSet.passes, { inMask, signals, maxGapS }, options, known),
    );
    const judged = yield* judgeArcs(arcs, { ...settings, mask }, options);
    return { inventory, settings, mask, inMask, options, passSet, judged, curve: null };
  }

  private assemble(
    { inventory, settings, judged }: Pick<Stages, 'inventory' | 'settings' | 'judged'>,
    surfaces: Surface[],
    { heights, referenceSignal, biases, coherence, smoothingPeriodS }: LevelResult,
    problems: Problem[],
  ): Analysis {
    const { position, stationName, simulated } = inventory;
    const arcs = judged.map(({ result }) => result);
    const reported = report({ arcs, heights, files: this.files, position, settings, geoid: this.geoid });
    return {
      complete: true,
      settings,
      station: { name: stationName, position, simulated },
      stations: inventory.stations,
      surfaces,
      availableSignals: inventory.signals,
      arcs,
      referenceSignal,
      biases,
      coherence,
      smoothingPeriodS,
      ...reported,
      problems: [...problems, ...reported.problems],
    };
  }
}
