// Runs every benchmark, or those named: npm run bench -- journey heap
import { benchFirstField } from './first-field.js';
import { benchFormScaling } from './form-scaling.js';
import { benchHeap } from './heap.js';
import { benchJourney } from './journey.js';
import { benchJourneySizes } from './journey-sizes.js';
import { benchKeystroke } from './keystroke.js';
import { benchOnce } from './once.js';
import { benchReplayScaling } from './replay-scaling.js';
import { benchScaling } from './scaling.js';
import { benchScenarios } from './scenarios.js';
import { benchSizes } from './sizes.js';
import { benchWorkflow } from './workflow.js';

const BENCHMARKS: Record<string, () => object> = {
  sizes: benchSizes,
  'journey-sizes': benchJourneySizes,
  'first-field': benchFirstField,
  journey: benchJourney,
  scaling: benchScaling,
  'replay-scaling': benchReplayScaling,
  'form-scaling': benchFormScaling,
  keystroke: benchKeystroke,
  workflow: benchWorkflow,
  scenarios: benchScenarios,
  heap: benchHeap,
  once: benchOnce,
};

const named = process.argv.slice(2);
for (const name of named.length ? named : Object.keys(BENCHMARKS)) {
  const run = BENCHMARKS[name];
  if (!run) throw new Error(`There is no benchmark "${name}". Use: ${Object.keys(BENCHMARKS).join(', ')}.`);
  console.log(name);
  console.table([await run()].flat());
}
