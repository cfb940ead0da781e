// The engine bundled alone, minified and gzipped, beside its peers bundled the same way.
import { gzipSync } from 'node:zlib';
import { bundleAlone, CALLS } from '../scripts/bundle-alone.js';
import { rounded } from './measure.js';

const ENGINES: [engine: string, names: string, from: string, part?: RegExp][] = [
  ['ours, with its calls', 'createRun', '../dist/core.js', CALLS],
  ['XState', 'assign, createActor, createMachine', 'xstate'],
  ['OnboardJS', 'OnboardingEngine', '@onboardjs/core'],
];

const kilobytes = (code: string): number => (code ? rounded(gzipSync(code, { level: 9 }).length / 1000) : 0);

export async function benchSizes(): Promise<object[]> {
  const sizes = [];
  for (const [engine, names, from, part] of ENGINES) {
    const { eager, lazy } = await bundleAlone(names, from, import.meta.dirname, part);
    sizes.push({ engine, atOnceKB: kilobytes(eager), whenNeededKB: kilobytes(lazy) });
  }
  return sizes;
}
