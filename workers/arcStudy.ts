import { expose } from 'comlink';
import { spectrogram } from '../src/core/spectrum/spectrogram.ts';

const api = { spectrogram };

export type ArcStudyApi = typeof api;

expose(api);
