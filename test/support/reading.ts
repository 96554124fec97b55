import { expect } from 'vitest';
import { bytesSource, readFile, type ReadFileOptions } from '../../src/core/formats/readFile.ts';
import type { LoadedFile, Observations } from '../../src/core/model/files.ts';
import { describeProblem } from '../../src/core/model/problem.ts';

type Content = string | Uint8Array;

export const readEvery = (name: string, content: Content, options?: ReadFileOptions) =>
  readFile(bytesSource(name, Buffer.from(content)), options);

export async function readOne(name: string, content: Content, options?: ReadFileOptions) {
  const files = await readEvery(name, content, options);
  expect(files).toHaveLength(1);
  return files[0];
}

export function observationsOf(file: LoadedFile) {
  expect(file.content?.kind, JSON.stringify(file.problems)).toBe('observations');
  return file.content as Observations;
}

/** Every SNR value, by `satellite observable GPS-second`. */
export function samplesOf(file: LoadedFile) {
  const samples = new Map<string, number>();
  for (const { satellite, originGpsS, offsetMs, columns } of observationsOf(file).tracks) {
    for (const { observable, snrDbHz } of columns) {
      snrDbHz.forEach((value, row) => {
        if (value !== 0)
          samples.set(`${satellite} ${observable} ${originGpsS + offsetMs[row] / 1000}`, value);
      });
    }
  }
  return samples;
}

/** Whatever is left of a damaged file must be as in the sound one. Returns how many values are left. */
export function expectNoWrongValue(damaged: LoadedFile, sound: LoadedFile) {
  if (!damaged.content) return 0;
  const [left, right] = [samplesOf(damaged), samplesOf(sound)];
  expect([...left].filter(([key, value]) => right.get(key) !== value)).toEqual([]);
  return left.size;
}

export const messagesOf = (file: LoadedFile) => file.problems.map(describeProblem).join('\n');

/** A stream of the bytes in pieces of one size. */
export async function* inPieces(content: Content, size: number) {
  const bytes = Buffer.from(content);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
