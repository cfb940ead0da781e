import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { it } from 'node:test';
import { builtInTasks } from '../../src/core.js';
import { ALL_ENGLISH } from '../support/english.js';
import { BUILT_IN_FUNCTIONS } from '../../src/expression/functions.js';
import { ITERATORS } from '../../src/expression/syntax.js';
import { workflowSchema } from '../../src/format/check-workflows.js';
import { requirementsSchema } from '../../src/format/requirements.js';
import { callSchema, instanceSchema, usecaseSchema } from '../../src/format/schema.js';
import { FIELD_TYPES } from '../../src/catalog/fields/built-in-fields.js';
import { started, usecaseOf } from '../support/runs.js';

// Programs are written against all of this. Add to the pinned file with UPDATE_SURFACE=1; never take from it.
const PINNED = 'test/fixtures/public-surface.json';

const read = (path: string) => readFileSync(path, 'utf8');
const namesOf = (entries: { name: string }[] = []) => entries.map(({ name }) => name);

/** The members of a union of texts, as its source has them. */
const unionOf = (path: string, type: string) =>
  [...new RegExp(`type ${type} =([^;]*);`).exec(read(path))![1].matchAll(/'([^']+)'/g)].map(
    ([, member]) => member,
  );

/** The keys of an interface, as its source has them. */
const keysOf = (path: string, name: string) =>
  new RegExp(`interface ${name} \\{([^]*?)\\n\\}`)
    .exec(read(path))![1]
    .match(/(?<=^ {2}'?)[\w-]+(?='?\??[:(])/gm)!;

/** Errors' codes have no union type, so they are found where they are given. */
const errorCodes = () =>
  ['browser', 'elements', 'run', 'workflow']
    .flatMap((folder) =>
      readdirSync(`src/${folder}`, { recursive: true, encoding: 'utf8' }).map(
        (name) => `src/${folder}/${name}`,
      ),
    )
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => read(path).match(/(\bcode( =|:) |(Error|#report)\(\s*'[a-z-]+',).*/g) ?? [])
    .flatMap((line) => line.split(/message/)[0].match(/(?<=')[a-z]+(-[a-z]+)*(?=')/g) ?? [])
    // These stand on the same lines, and are no codes.
    .filter((word) => !['code', 'type', 'listener'].includes(word));

/** Values and types alike, through `export *`. */
function exportsOf(path: string): string[] {
  return [
    ...read(path).matchAll(
      /^export (?:type )?(?:\{([^}]*)\}|\* as (\w+)|\* from '\.\/(.*)\.js'|(?:function|const|declare namespace|interface|class)? ?(\w+))/gm,
    ),
  ].flatMap(([, list, namespace, from, declared]) =>
    from
      ? exportsOf(`src/${from}.ts`)
      : (list?.split(',').flatMap((name) => name.match(/\w+(?=\s*$)/) ?? []) ?? namespace ?? declared),
  );
}

async function surface() {
  const found: Record<string, string[]> = {};
  const { exports, bin = {} } = JSON.parse(read('package.json'));
  found.entries = [...Object.keys(exports), ...Object.keys(bin)];
  for (const [entry, target] of Object.entries<any>(exports)) {
    const source = /^\.\/dist\/(.*)\.js$/.exec(target.default ?? '')?.[1];
    if (source) found[`exports of ${entry}`] = exportsOf(`src/${source}.ts`);
  }
  found['exports of the CDN builds'] = exportsOf('src/cdn-iife.ts');

  for (const { declarations } of JSON.parse(read('custom-elements.json')).modules) {
    for (const element of declarations) {
      for (const kind of ['attributes', 'members', 'events', 'cssProperties']) {
        found[`${kind} of ${element.tagName ?? element.name}`] = namesOf(element[kind]);
      }
    }
  }
  for (const [type, { taskDefinition }] of Object.entries<any>(builtInTasks)) {
    found[`slots of ${type}`] = Object.keys(taskDefinition.slots.properties);
  }
  const run = await started(usecaseOf({ a: {} }));
  return {
    ...found,
    'keys of a usecase': Object.keys(usecaseSchema.properties!),
    'keys of an instance': Object.keys(instanceSchema.properties!),
    'keys of a call': Object.keys(callSchema.properties!),
    'keys of a retry policy': Object.keys(callSchema.properties!.retry.properties!),
    'keys of a requirement': Object.keys(requirementsSchema.items!.properties!),
    'keys of a workflow': Object.keys(workflowSchema.properties!),
    'types of field': [...FIELD_TYPES],
    functions: [...Object.keys(BUILT_IN_FUNCTIONS), ...ITERATORS],
    'events of a run': keysOf('src/run/engine/events.ts', 'Payloads'),
    'error codes': errorCodes(),
    'codes of a scenario': /readonly code: (.*)/
      .exec(read('src/scenarios/scenario-error.ts'))![1]
      .match(/\w+/g)!,
    'keys of a field': Object.keys(
      (builtInTasks.Form.taskDefinition!.slots as any).properties.fields.items.properties,
    ),
    // `scene` is for the inspector, and is left out of the typings.
    'members of a run': Object.keys(run).filter((key) => key !== 'scene'),
    'keys of a state': Object.keys(run.state),
    'refusal codes': unionOf('src/run/trail/refusal.ts', 'RefusalCode'),
    'diagnostic codes': unionOf('src/format/diagnostic.ts', 'DiagnosticCode'),
    'error phases': [
      ...unionOf('src/run/engine/events.ts', 'RunPhase'),
      .../phase: RunPhase([^;]*)/.exec(read('src/elements/app/app-events.ts'))![1].match(/\w+/g)!,
    ],
    parts: unionOf('src/elements/base/appearance.ts', 'Part'),
    messages: Object.keys(ALL_ENGLISH),
  };
}

it('the public surface is as it was pinned', async () => {
  const now = Object.entries(await surface()).filter(([, names]) => names.length);
  const pinned: Record<string, string> = JSON.parse(read(PINNED));
  const lines = Object.fromEntries(now.map(([what, names]) => [what, [...new Set(names)].sort().join(' ')]));

  const gone = Object.entries(pinned).flatMap(([what, names]) =>
    names.split(' ').flatMap((name) => (lines[what]?.split(' ').includes(name) ? [] : `${what}: ${name}`)),
  );
  assert.deepEqual(gone, []);
  if (process.env.UPDATE_SURFACE) writeFileSync(PINNED, `${JSON.stringify(lines, null, 2)}\n`);
  else assert.deepEqual(lines, pinned);
});
