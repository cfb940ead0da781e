import { isList, mapValues, own, type Data } from '../../expression/values.js';
import { Definition, logicOf } from '../../format/definition.js';
import type { Tasks } from '../../format/task-logic.js';
import type { Usecase } from '../../format/usecase.js';
import type { RunEnvironment } from '../../run/trail/environment.js';
import { emptyMemory } from '../../run/trail/memory.js';
import { Requirements } from '../../run/trail/requirements.js';
import { noUpdates } from '../../run/trail/updates.js';
import { outlineOf, type TaskOutline } from '../analysis/outline.js';
import { Expansions } from './expansions.js';
import { instrument } from './instrument.js';
import { isAsked, Relevance } from './relevance.js';
import type { Explored, ExploreOptions } from './report.js';
import { StateKeys } from './state-key.js';
import { Oracle, UNKNOWN, unknowns } from './unknowns.js';

/** What a search takes for granted, so as to tell fewer positions apart. One that finds otherwise is made again. */
export interface Premises {
  /** That no answer withdraws a call's result. The order of the answers then matters little: a sign-in has thousands. */
  resultsLast: boolean;
  /** That only at these sites does a form read something by which it may take no answer at all. */
  blocking: ReadonlySet<string>;
  /** That every condition on an answer can go either way. If even so nothing is amiss, no combination need be tried. */
  coarse?: boolean;
}

/** A usecase without errors, made ready for the engine to be run over it many times. */
export class Model {
  /** As written. That of `env` is instrumented. */
  readonly definition: Definition;
  readonly outline: Map<string, TaskOutline>;
  readonly expansions: Expansions;
  readonly relevance: Relevance;
  readonly keys: StateKeys;
  readonly env: RunEnvironment;
  readonly oracle = new Oracle();
  readonly notes = new Set<string>();
  /** What may explain a task to which no answers were found. */
  readonly doubts = new Set<string>();
  /** The sites that have been seen to block a form, and that the premises lack. */
  readonly blocking = new Set<string>();
  complete = true;
  /** Whether there was more than could be tried. */
  overflowed = false;

  /**
   * @param called Explores the sub-usecase of a task. It gives nothing where only a run can tell which that is.
   */
  constructor(
    usecase: Usecase,
    { tasks, fields, functions, context = {}, data: supplied }: ExploreOptions & { tasks: Tasks },
    readonly called: (alias: string) => Explored | undefined,
    readonly premises: Premises,
  ) {
    const moment = Date.now();
    const environment = { functions, now: () => moment };
    const definition = (this.definition = new Definition(usecase));
    this.outline = outlineOf(definition, tasks);
    // A key that starts as null, and that no field asks for, is the host's to supply.
    const asked = new Set(
      [...this.outline.values()].flatMap(({ fields }) => fields.filter(isAsked).map(({ keys }) => keys[0])),
    );
    const written = mapValues(
      definition.usecase.data ?? {},
      (value, key) => value ?? (asked.has(key) ? null : UNKNOWN),
    );
    const data = isList(supplied) ? unknowns(supplied) : supplied;
    const startingData: Data = { ...written, ...data };
    this.expansions = new Expansions(definition.usecase.values);
    const around = { environment, expansions: this.expansions, given: startingData, context };
    this.relevance = new Relevance(definition, this.outline, around, premises, fields);
    const results = [...this.outline.keys()]
      .map((alias) => own(definition.instance(alias).onSubmit, 'saveAs'))
      .filter((key): key is string => premises.resultsLast && typeof key === 'string' && !asked.has(key));
    this.keys = new StateKeys(definition, this.outline, this.relevance, new Set(results));
    const made = instrument(definition, this.outline, this.relevance, this.oracle, around);

    // A custom task's code would be handed values that are not real, so only the inputs that it declares are kept.
    const safe = [...this.outline.values()].map(({ alias, builtIn }) => {
      const { type } = definition.instance(alias);
      const logic = logicOf(tasks, type);
      return [type, builtIn ? logic : { taskDefinition: { input: logic.taskDefinition?.input } }] as const;
    });

    this.env = {
      definition: made.definition,
      options: { ...environment, fields, tasks: Object.fromEntries(safe), functions: made.functions },
      context,
      given: { data },
      startingData,
      memory: emptyMemory(''),
      requirements: definition.usecase.requirements && new Requirements(made.definition),
      updates: noUpdates(),
      memo: {},
    };
  }

  /** Records that something could not be covered. */
  miss(note: string): void {
    this.complete = false;
    this.notes.add(note);
  }
}
