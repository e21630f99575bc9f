/** Refuses input that cannot fit, while there is still memory to say so. */
import { InputError } from '../base/errors.js';

/** The most that a count takes at its peak. */
const BYTES_PER_CURVE = 400;
/** Below this any machine that runs Node will do, and node:os need not be loaded. */
const ALWAYS_FITS = 1 << 24;
/** A reader may copy its arrays into larger ones at any time, and then holds both. */
const SHARE_FOR_READING = 0.5;
const REMEDY = 'use a machine with more, or split the input and count the parts alone and in pairs';

let limit: number | undefined;

/** The machine's memory or the container's, or the megabytes in ARCROSS_MEMORY_MB. */
async function memoryLimit(): Promise<number> {
  if (limit !== undefined) return limit;
  const stated = process.env.ARCROSS_MEMORY_MB;
  if (stated && !(Number(stated) > 0)) throw new InputError(`ARCROSS_MEMORY_MB is "${stated}"; give a number above 0`);
  const { totalmem } = await import('node:os');
  limit = stated ? Number(stated) * 1e6 : Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return limit;
}

function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6)} MB`;
}

export async function checkMemoryToCount(name: string, curves: number): Promise<void> {
  const needed = curves * BYTES_PER_CURVE;
  if (needed < ALWAYS_FITS || needed <= (await memoryLimit())) return;
  const have = megabytes(await memoryLimit());
  throw new InputError(
    `${name}: ${curves} curves need about ${megabytes(needed)} of memory, of ${have} here; ${REMEDY}`,
  );
}

export async function checkMemoryToRead(name: string): Promise<void> {
  const most = await memoryLimit();
  if (process.memoryUsage.rss() <= SHARE_FOR_READING * most) return;
  throw new InputError(`${name} is too large for the ${megabytes(most)} of memory here; ${REMEDY}`);
}
