import { expose } from 'comlink';
import { analyseTides } from '../src/core/pipeline/tides.ts';

const api = { analyseTides };

export type TidesApi = typeof api;

expose(api);
