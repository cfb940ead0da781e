import type { Data } from '../../expression/values.js';
import type { Route } from '../../format/usecase.js';
import type { PersistentMap } from './persistent-map.js';

/** How the user left one task. A run is a list of these, its trail. */
export interface Step {
  /** `onError` follows a failed call's route, and `met` leaves a requirement that something else has met. */
  readonly kind: 'next' | 'goTo' | 'skip' | 'onError' | 'met';
  readonly alias: string;
  /** Where the move named a route of its own. */
  readonly route?: Route;
  /** Whether that route was not the task's choice: a guard's, or the run's own. */
  readonly redirected?: boolean;
  /** The answer of a `next`, without its secrets. */
  readonly output?: Data;
  /** The keys of `data` that the answer leaves without a value. */
  readonly clears?: readonly string[];
  /** What comes back as the draft, where that is not `output`. */
  readonly draft?: Data;
  /** The value that the instance's `askAgainFor` had. */
  readonly about?: unknown;
  /** What a `goTo` or an `onError` took along. */
  readonly input?: unknown;
  /** What `setFutureInputs` stored during the visit. */
  readonly inputs?: unknown;
  /** How many updates came before the answer was made. It overrides those, and not later ones. */
  readonly made?: number;
  /** How many updates its route saw. More than `made` once a revision has replayed it. */
  readonly seen?: number;
  /** A snapshot holds only `true` for each. */
  readonly secrets?: Data;
  /** Whether it has had an effect, so that nothing up to it can be undone. */
  readonly sealed?: boolean;
  /** Whether that effect was its own `onSubmit`'s, so that the task cannot be answered again. */
  readonly submitted?: boolean;
  /** Whether the user had no part in it, so that Back passes over it. */
  readonly automatic?: boolean;
  /** Whether the task was left before its `onEnter` had succeeded. */
  readonly unentered?: boolean;
  /** Only in a recording: a visit that the user was taken out of. A replay gives it back, and stops there. */
  readonly interrupted?: boolean;
  /** The sub-usecase that gave the answer, or a sealed one whose task was left with none. */
  readonly child?: TrailRecord;
}

/** A step, before it is known where and when it is taken. */
export type Departure = Omit<Step, 'alias' | 'inputs' | 'about' | 'made' | 'seen'>;

/** A side trip, or with no waiting task, the main journey. */
export interface Trip {
  readonly waiting?: Place;
  readonly target?: string;
  readonly input?: unknown;
  /** For a link back to an earlier task: the trip whose steps it goes through again. */
  readonly repeats?: Trip;
}

/** A task, and how it was reached. */
export interface Place {
  readonly alias: string;
  readonly trip: Trip;
  /** The task before it in its trip. */
  readonly before?: Place;
  /** Its number in its trip, from 1. A task that the run answers itself shares that of the next. */
  readonly number: number;
}

export interface Answer {
  readonly step: Step;
  /** Where it was given. */
  readonly at: Position;
  readonly trip: Trip;
  /** The standing answer before it in its trip. */
  readonly before?: Answer;
}

/** One answer's value for a key, over those of earlier answers. */
export interface Write {
  readonly answer: Answer;
  readonly under?: Write;
}

export interface FinishedTrip {
  readonly trip: Trip;
  /** The trip counts as done for as long as this stands. */
  readonly answer: Answer;
}

/** The visits to one task that have ended. */
export interface Visits {
  /** The position that it was last left from. */
  readonly from: Position;
  readonly count: number;
  /** How many ended with an answer. */
  readonly answers: number;
  /** Whether it has been skipped since it was last answered. */
  readonly skipped: boolean;
  readonly submitted: boolean;
}

export interface Ending {
  readonly outcome: 'completed' | 'cancelled';
  readonly output?: unknown;
  /** The data that a resumed run had ended with. */
  readonly data?: Data;
  readonly unconfirmed?: Unconfirmed;
}

/** A sealing call has been sent, and nobody knows whether it has had its effect. */
export interface Unconfirmed {
  /** The task that sent it. */
  readonly alias: string;
  /** Whether a submit has been refused because of it. */
  readonly held: boolean;
}

export interface RunResult {
  readonly outcome: 'completed' | 'cancelled';
  readonly data: Data;
  /** The input of the `goTo` that ended the run. */
  readonly output?: unknown;
  readonly unconfirmed?: Unconfirmed;
}

/** A secret, and the task that gave it. */
export interface Secret {
  readonly value: unknown;
  readonly source: string;
}

/** A call waits while an earlier task is shown, only for a lost secret to be given again. */
export interface Prompt {
  readonly alias: string;
  /** The secret that the call needs. */
  readonly name?: string;
  /** What `setFutureInputs` has stored meanwhile. */
  readonly inputs?: unknown;
}

/** What has happened since the user arrived at a task. */
export interface Visit {
  /** What `setFutureInputs` has stored. */
  readonly inputs?: unknown;
  readonly entered?: boolean;
  /** An answer that has had its effect, and has yet to be routed. */
  readonly submitted?: Step;
  /** An earlier answer that has been put back, and is to be sent again. */
  readonly resend?: Step;
  /** A sub-usecase to resume. */
  readonly child?: TrailRecord;
  /** The last is on screen. There are several where a prompt's own call needs an earlier secret. */
  readonly prompts?: readonly Prompt[];
  /** Only where a prompt shows the task: the secrets that its answer had. */
  readonly asksFor?: Data;
}

/** Steps that were taken once, and are waiting to be taken again. */
export interface Recording {
  readonly steps: readonly Step[];
  /** The steps before this index have been passed over. They serve if their task turns up after all. */
  readonly cursor: number;
  /** The task that the user was at when the recording was made. */
  readonly until?: string;
}

/** What the user did in one usecase, and nothing that follows from that. */
export interface TrailRecord extends Pick<Visit, 'inputs' | 'submitted' | 'resend' | 'child' | 'prompts'> {
  readonly usecaseId: string;
  /** The version of the definition that it was made under. */
  readonly version?: string;
  /** The task that the user is at. */
  readonly alias?: string;
  readonly trail: readonly Step[];
  /** Steps that a revision has yet to replay. */
  readonly recording?: Recording;
  /** The host's starting data. */
  readonly data?: Data;
  /** The data given to `reset`, which takes its place. */
  readonly resetData?: Data;
  readonly updates?: readonly Data[];
  /** The answer whose `onSubmit` is under way. Only what a call takes of the run has it. */
  readonly submitting?: Step;
  readonly result?: RunResult;
}

/**
 * All that follows from a trail. It is immutable, so Back is the position before, and a move that is
 * refused, or only tried for an estimate, leaves nothing to undo.
 */
export interface Position {
  /** The last step, and the position that it left. */
  readonly last?: { readonly step: Step; readonly from: Position };
  /** Absent once the run has ended with no task on screen. */
  readonly place?: Place;
  readonly ending?: Ending;
  /** How many steps lead to it. */
  readonly length: number;
  /** How many of them are sealed; -1 while nothing has had an effect. */
  readonly sealedAt: number;
  /** The alias that `RootTask` stands for. */
  readonly start: string;
  readonly visit?: Visit;
  /** The secret results of the `onEnter` calls so far, by name. */
  readonly entrySecrets?: Readonly<Record<string, Secret>>;
  /** The rest is by alias, unless noted. */
  readonly waiting: PersistentMap<string, Place>;
  readonly inputs: PersistentMap<string, unknown>;
  readonly answers: PersistentMap<string, Answer>;
  readonly visits: PersistentMap<string, Visits>;
  readonly finishedTrips: PersistentMap<string, readonly FinishedTrip[]>;
  /** By trip: its last standing answer. */
  readonly lastAnswers: PersistentMap<Trip, Answer>;
  /** By key of `data`. The top write's answer always stands. */
  readonly writes: PersistentMap<string, Write>;
}

/** A position while a step is being applied to it. */
export type NextPosition = { -readonly [Key in keyof Position]: Position[Key] };

/** The steps that lead to a position, oldest first; all of them, or those after `since`. */
export function trailOf(position: Position, since?: Position): Step[] {
  const steps: Step[] = [];
  for (let at = position; at.last && at.length !== since?.length; at = at.last.from) steps.push(at.last.step);
  return steps.reverse();
}

export function withFutureInputs(position: Position, alias: string, value: unknown): Position {
  return { ...withVisit(position, { inputs: value }), inputs: position.inputs.with(alias, value) };
}

export function withVisit(position: Position, news: Visit): Position {
  return { ...position, visit: { ...position.visit, ...news } };
}

/** Where a task gave its secrets: the position of its standing answer, or else of its last visit. */
export const originOf = ({ answers, visits }: Position, alias: string): Position | undefined =>
  answers.get(alias)?.at ?? visits.get(alias)?.from;
