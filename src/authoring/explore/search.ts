import { messageOf } from '../../expression/values.js';
import { begin } from '../../run/trail/advance.js';
import { checkInputs } from '../../run/trail/check-inputs.js';
import type { Position } from '../../run/trail/position.js';
import { Refusal } from '../../run/trail/refusal.js';
import { View } from '../../run/trail/view.js';
import type { TaskOutline } from '../analysis/outline.js';
import { Answers, type Reply } from './answers.js';
import type { Model } from './model.js';
import { departures, entries, submissions, type Move } from './moves.js';
import { States, type State } from './states.js';
import { UNKNOWN, type Trial } from './unknowns.js';

/** How many moves may be tried for each state that may be kept. */
const MOVES_PER_STATE = 5;

/** How many moves may be tried before those that are alike are thinned out, and to about how many. */
const [FREE_WORK, FEW_REPLIES] = [2000, 6];

/**
 * A breadth-first search of a usecase's states. Once half its budget is spent, it follows only the novel ones,
 * so that it still gets to the far end of a journey that it cannot cover.
 */
export class Search {
  readonly states: States;
  /** Whether some move was refused, even one that no user may be able to make. */
  refused = false;
  gaveUp: boolean | undefined;
  readonly #answers: Answers;
  #turns = 0;

  constructor(
    readonly model: Model,
    maxStates: number,
    /** Asked once it is plain that it cannot cover everything: whether to stop, rather than go on with a sample. */
    givesUp: (search: Search) => boolean,
  ) {
    const { env, oracle } = model;
    const states = (this.states = new States(model, maxStates));
    this.#answers = new Answers(model);
    const start = (): Position => {
      const position = begin(env);
      checkInputs(position, env);
      return position;
    };
    this.#try(states.root, { steps: [], take: start });

    for (const state of states.all) {
      if (states.mistaken) return;
      if (model.overflowed && this.gaveUp === undefined) this.gaveUp = givesUp(this);
      if (this.gaveUp) return;
      if (!state.position || state.position.ending) continue;
      const spent = Math.max(states.all.length, oracle.work / MOVES_PER_STATE) / maxStates;
      states.thin = spent > 0.5;
      model.overflowed ||= states.thin;
      if (spent < 3 && (state.novel || !states.thin)) this.#expand(state, state.position);
      else states.cut(state);
    }
    if (oracle.overflowed) model.miss('A move depends on too many unknowns for every way to be tried.');
  }

  #expand(state: State, position: Position): void {
    const { model } = this;
    const task = model.outline.get(position.place?.alias as string) as TaskOutline;
    const { onEnter } = model.definition.instance(task.alias);
    const shown = new Set<string>();
    const { oracle } = model;
    oracle.spared = false;
    const whole = oracle.everyWay((trial) => {
      oracle.overrules = !state.like;
      const view = new View(onEnter ? position : { ...position, visit: { entered: true } }, model.env);
      // Unknowns can show and hide links, and each set of links is a view of its own.
      const id = trial.answers.size ? JSON.stringify([view.gateways, trial.assumed]) : '';
      if (shown.has(id)) return;
      shown.add(id);
      for (const move of this.#movesAt(state, view, task, trial)) this.#try(state, move, trial);
    });
    state.closed &&= whole && !task.dynamic;
    // The other ways of its conditions are tried there.
    if (state.like && oracle.spared && !state.next.has(state.like))
      state.next.set(state.like, new Map([['[]', new Map()]]));
  }

  #movesAt(state: State, view: View, task: TaskOutline, trial: Trial): Move[] {
    if (view.waits) return entries(view);
    try {
      if (view.fault && !task.opaque) throw view.fault.cause;
      const { all, partial } = this.#answers.at(view, task, this.states.thin);
      if (partial && this.states.thin) this.states.cut(state);
      if (partial) state.closed = false;
      // In a sample, each state begins with another answer, so that a few states show many values.
      const turn = this.states.thin ? this.#turns++ % (all.length || 1) : 0;
      const replies = this.#affordable([...all.slice(turn), ...all.slice(0, turn)], state);
      return [...submissions(view, replies), ...departures(view, task, this.model)];
    } catch (thrown) {
      state.closed = false;
      if (!trial.assumed) this.model.miss(`"${task.alias}" could not be tried: ${messageOf(thrown)}`);
      return [];
    }
  }

  /** Of the answers that are alike, a state that is like another gets a few of its own once much has been tried. */
  #affordable(replies: Reply[], { like }: State): Reply[] {
    if (!like || this.model.oracle.work < FREE_WORK) return replies;
    const step = Math.ceil(replies.length / FEW_REPLIES);
    const turn = this.#turns++;
    return replies.filter(({ alike }, at) => !alike || !replies[at - 1]?.alike || (at + turn) % step === 0);
  }

  /** @param shown What it took for the move to be on offer. */
  #try(state: State, { steps, take, doubtful: isUnsure, alike }: Move, shown?: Trial): void {
    const { model } = this;
    model.oracle.overrules = !state.like && !alike;
    const whole = model.oracle.everyWay((trial) => {
      const news = [...(shown?.lasting ?? [])];
      let position: Position | undefined;
      let refusal: Refusal | undefined;
      try {
        position = take();
      } catch (thrown) {
        refusal = Refusal.from(thrown, 'no-route', 'The move');
      }
      news.push(...trial.lasting);
      const lasting = news.length ? new Map([...news, ...state.lasting]) : state.lasting;
      const assumed = trial.assumed || Boolean(shown?.assumed || isUnsure);
      const doubtful =
        state.doubtful || assumed || news.some(([question, answer]) => lasting.get(question) !== answer);
      const guesses = shown?.results.size ? new Map([...shown.results, ...trial.results]) : trial.results;
      if (position) this.states.add(state, { position, steps, doubtful, lasting }, guesses);
      if (!refusal) return;
      this.refused = true;
      // A function or a template has met values that are not real.
      const isUnreal =
        refusal.code === 'unknown-target' || (refusal.code === 'no-route' && refusal.detail.cause);
      if (isUnreal) {
        state.closed = false;
        model.miss(`A move could not be followed: ${refusal.message.replaceAll(UNKNOWN, '(unknown)')}`);
      } else if (doubtful) return;
      else if (!trial.guessed) state.refusal ??= { steps, message: refusal.message };
      else model.notes.add(`For some values that only a real run has: ${refusal.message}`);
    });
    state.closed &&= whole;
  }
}
