import { expose } from 'comlink';
import { planSite } from '../src/core/site/planning.ts';

const api = { planSite };

export type PlanningApi = typeof api;

expose(api);
