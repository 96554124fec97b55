import { describeSize, LIMITS, SPLIT_REMEDY } from '../limits.ts';
import { Refusal, type ByteStream } from '../reader.ts';

export function joinBytes(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** A whole stream in a buffer of its own. Throws a `Refusal` beyond the limit. */
export async function readAll(
  stream: ByteStream,
  limitBytes: number = LIMITS.documentBytes,
): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > limitBytes) {
      throw new Refusal(
        `The file holds more than ${describeSize(limitBytes)}, the limit for one that must be read whole.`,
        SPLIT_REMEDY,
      );
    }
    parts.push(chunk);
  }
  return joinBytes(parts);
}
