import { expose } from 'comlink';
import { simulateStation } from '../src/core/simulate/station.ts';

function makeFiles(): File[] {
  return simulateStation().files.map(
    (file) => new File([...file.chunks()] as Uint8Array<ArrayBuffer>[], file.name),
  );
}

const api = { makeFiles };
export type ExampleApi = typeof api;
expose(api);
