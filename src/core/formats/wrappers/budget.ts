import { describeSize, LIMITS } from '../limits.ts';
import { Refusal, type ByteStream } from '../reader.ts';

const REMEDY = 'Check that it is the right file. If so, unpack it first and give the files that it holds.';

/** Holds all the layers and members of one file to the limits on unpacking. */
export class UnpackingBudget {
  /** Once set, nothing more of the file is to be read. */
  refusal: Refusal | null = null;
  private sourceBytes = 0;
  private unpackedBytes = 0;
  private members = 0;

  /** Returns the total so far. */
  countSource(bytes: number): number {
    return (this.sourceBytes += bytes);
  }

  countMember(): void {
    if (++this.members > LIMITS.archiveMembers) {
      this.refuse(`The archive passes the limit of ${LIMITS.archiveMembers} files.`);
    }
  }

  checkNesting(depth: number): void {
    if (depth >= LIMITS.nesting)
      this.refuse(`The file passes the limit of ${LIMITS.nesting} nested wrappers.`);
  }

  async *meter(unpacked: ByteStream): ByteStream {
    for await (const chunk of unpacked) {
      this.unpackedBytes += chunk.length;
      if (this.unpackedBytes > LIMITS.unpackedBytes) {
        this.refuse(`The file unpacks to more than the limit of ${describeSize(LIMITS.unpackedBytes)}.`);
      }
      if (this.unpackedBytes > LIMITS.unpackedAtAnyRatioBytes + LIMITS.unpackingRatio * this.sourceBytes) {
        this.refuse(`The file unpacks to more than the limit of ${LIMITS.unpackingRatio} times its size.`);
      }
      yield chunk;
    }
  }

  private refuse(cause: string): never {
    this.refusal = new Refusal(cause, REMEDY);
    throw this.refusal;
  }
}
