import assert from 'node:assert/strict';
import { importForm } from '../../../src/authoring.js';
import { askFormio, askSurvey } from './references.js';
import { respond } from './respondent.js';

/** Without what only says "no answer": Form.io keeps empty objects and unticked boxes of what is hidden. */
export function comparable(value: any): any {
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : Number(value.toPrecision(12));
  if (typeof value !== 'object' || value === null) return value === '' ? undefined : (value ?? undefined);
  const entries = Object.entries(value)
    .map(([key, inner]) => [key, comparable(inner)])
    .filter(([, inner]) => inner !== undefined);
  if (!entries.length) return undefined;
  return Array.isArray(value) ? entries.map(([, inner]) => inner) : Object.fromEntries(entries);
}

/** A Form.io form with the map applied, and a `meta` by which each text can be told in the usecase. */
function prepared(form: any, map: (component: any) => any): any {
  let count = 0;
  const visit = (value: any, key?: string): any => {
    if (!Array.isArray(value))
      return value?.components ? { ...value, components: visit(value.components, 'components') } : value;
    if (key !== 'components') return value.map((cell) => visit(cell));
    return value.map((given) => {
      const component = { ...map(given) };
      if (/^(content|htmlelement)$/.test(component.type))
        component.field = { ...component.field, meta: `text ${++count}` };
      for (const inner of ['components', 'columns', 'rows'])
        if (Array.isArray(component[inner])) component[inner] = visit(component[inner], inner);
      return component;
    });
  };
  return visit(form);
}

export interface Comparison {
  /** How many respondents reached the end, and how many refusals were compared. */
  finished: number;
  refusals: number;
  /** The different sets of pages and fields that they saw. */
  paths: number;
}

/** Asserts that seeded respondents get the same pages, fields, refusals and data from a usecase as from its source. */
export async function compareWithSource(
  definition: any,
  { seeds = 20, map = (component: any) => component, samples = [] as string[] } = {},
): Promise<Comparison> {
  const isFormio = 'components' in definition;
  const source = isFormio ? prepared(definition, map) : definition;
  const ask = isFormio ? askFormio : askSurvey;
  const { usecase, losses } = await importForm(source);
  assert.deepEqual(
    losses.filter(({ kind }) => kind === 'logic'),
    [],
  );
  // A text with no words in it makes no note.
  const written = JSON.stringify(usecase);
  const isKept = (name: string) => !name.startsWith('text ') || written.includes(`"${name}"`);

  const paths = new Set<string>();
  const counts = { finished: 0, refusals: 0 };
  for (let seed = 0; seed < seeds; seed++) {
    const { accepted, refused, data } = await respond(usecase, seed, samples);
    const told = (what: string, attempt?: unknown) =>
      `Seed ${seed}: ${what} ${JSON.stringify(attempt ?? '').slice(0, 600)}`;
    const same = (ours: unknown, theirs: unknown, what: string) => {
      try {
        assert.deepEqual(ours, theirs);
      } catch (error: any) {
        assert.fail(`${what}\n${error.message}`);
      }
    };
    for (const [attempt, before] of refused) {
      const { errors } = ask(source, [...accepted.slice(0, before), attempt]);
      assert.ok(
        errors[attempt.page]?.length,
        told(`only the usecase refuses ${attempt.errors}`, attempt.answers),
      );
      counts.refusals++;
    }
    if (!data) continue;

    const theirs = ask(source, accepted);
    for (const { page, visible, answers } of accepted) {
      same(
        [...visible].sort(),
        theirs.visible[page]?.filter(isKept).sort(),
        told(`the fields of page ${page}`, answers),
      );
      same([], theirs.errors[page], told(`only the source refuses page ${page}`, answers));
    }
    same(
      accepted.map(({ page }) => page),
      theirs.pages,
      told('the pages'),
    );
    same(comparable(data), comparable(theirs.data), told('the data'));
    paths.add(JSON.stringify(accepted.map(({ visible }) => visible)));
    counts.finished++;
  }
  return { ...counts, paths: paths.size };
}
