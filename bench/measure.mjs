import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs the two in turn, so that both meet the same machine. The ratio is the peer's time over treebind's. */
export async function compare(ours, peer) {
  const turns = [];
  for (let turn = -8; turn < 21; turn++) {
    const times = { peer: await time(peer), ours: await time(ours) };
    if (turn >= 0) turns.push(times);
  }
  return { ms: median(turns.map(({ ours }) => ours)), ratio: median(turns.map(({ ours, peer }) => peer / ours)) };
}

/** What a script beside this one prints as JSON. A process of its own keeps what V8 has learnt from the other rows. */
export function inNewProcess(script, args, flags = []) {
  const file = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [...flags, file, ...args], { stdio: ['ignore', 'pipe', 'inherit'] }),
  );
}

/** A string that is still in pieces pays for joining them. */
export const joined = (text) => Buffer.byteLength(text);
