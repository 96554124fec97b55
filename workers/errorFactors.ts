import { expose } from 'comlink';
import { correlateFactors } from '../src/core/compare/errorFactors.ts';

const api = { correlateFactors };

export type ErrorFactorsApi = typeof api;

expose(api);
