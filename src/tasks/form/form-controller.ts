import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { allRows, collect, flatten } from '../../catalog/fields/collect.js';
import type { FieldState, States } from '../../catalog/fields/field-state.js';
import type { FieldTypes } from '../../catalog/fields/field-types.js';
import { typesOf, type FormGateways } from '../../catalog/fields/gateways.js';
import { Resolution } from '../../catalog/fields/resolve.js';
import { ErrorsChange } from '../../elements/base/errors-change.js';
import { registry } from '../../elements/base/registry.js';
import type { FieldControl } from '../../elements/base/render-hooks.js';
import { isEqual, own, type Data } from '../../expression/values.js';
import type { TaskLogic, TaskScope } from '../../format/task-logic.js';
import type { MoveResult } from '../../run/trail/refusal.js';
import type { TaskHandle } from '../../run/engine/run.js';
import type { Attachments } from './attachments.js';
import { attachmentsPart } from './attachments-part.js';
import { hostPart } from './host-part.js';
import { LiveErrors } from './live-errors.js';

export interface FormHost extends Pick<ReactiveControllerHost, 'addController' | 'requestUpdate'> {
  readonly task: TaskHandle<unknown, unknown>;
  /** With it, the error summary above the task stays true too. */
  dispatchEvent?(event: Event): boolean;
}

/**
 * The live fields of a Form, a Choice or a Checklist: which of them show, what they hold, and what is wrong with them.
 * It keeps the draft as the user types. The built-in tasks use it, and so can an element of the host's.
 */
export class FormController implements ReactiveController {
  /** The logic that a host's own Form needs: `registerTask('Form', { ...FormController.logic, tag })`. */
  static get logic(): TaskLogic<unknown, unknown> {
    registry.drawsFields = true;
    const { gatewaysBuilder, taskDefinition } = registry.builtIn.Form ?? {};
    return { gatewaysBuilder, taskDefinition };
  }

  /** @internal Whether optional fields say so. Where all are, that would be noise. */
  marksOptional = false;
  /** @internal */
  messages: TaskScope['messages'];
  /** @internal What the keys start with whose errors the summary lists. */
  onScreen = '';
  /** @internal Once a field for files has shown. */
  attachments: Attachments | undefined;
  readonly #host: FormHost;
  readonly #id: string;
  readonly #errors = new LiveErrors();
  /** What the user has typed: the draft, with its secrets. */
  #typed: Data = {};
  #draft: Data | undefined;
  #sending = 0;
  /** What the fields were last worked out from. */
  #basis: unknown[] = [];
  #form!: Resolution;
  #all: FieldState[] = [];
  /** By key, what a view remembers that is no part of the answer, such as that a password is shown. */
  readonly #local = new Map<string, unknown>();
  /** @internal By key, a number as it was typed. */
  readonly spelled = new Map<string, [kept: unknown, typed: unknown, locale: unknown]>();
  readonly #reported = new Set<string>();
  #announced: unknown;
  #hasWaited = false;

  /** @param id What the ids of its fields start with. */
  constructor(host: FormHost, id = `usecase-${Math.random().toString(36).slice(2)}`) {
    (this.#host = host).addController(this);
    this.#id = id;
  }

  /** The fields that show, in the order of the page. */
  get fields(): FieldControl[] {
    if (hostPart.loaded || this.#hasWaited) return hostPart.get().controlsOf(this.states, this);
    // The task was not registered with `logic`, which would have had this code fetched before it.
    const redraw = (): void => {
      this.#hasWaited = true;
      this.#host.requestUpdate();
    };
    hostPart().then(redraw, redraw);
    return [];
  }

  /**
   * Takes what the user has typed or chosen.
   * @param name The field's path, such as `items.0.price`.
   */
  set(name: string, value: unknown): void {
    const state = this.stateOf(name);
    if (!state || this.ended) return;
    this.attachments?.edited();
    const { definition, field, locale } = state;
    const kept = (value != null && definition.draft ? definition.draft(value, field, state) : value) ?? null;
    if (definition.draft) this.spelled.set(name, [kept, value, locale]);
    const { task } = this.#host;
    void task.saveDraft((this.#typed = state.withRaw(kept)));
    this.#draft = task.state.draft;
    this.#host.requestUpdate();
  }

  /** Answers the task with what the fields hold, once their uploads are done. */
  async submit(): Promise<MoveResult> {
    const waiting = this.attachments?.ready();
    const refused = waiting && (await waiting);
    if (refused) return refused;
    // An option that is no longer offered, or data of the wrong type, cannot be seen: it is not sent to be refused.
    const given = ({ fault, value, raw, children }: FieldState): unknown =>
      children ? undefined : fault?.[0] === 'badOption' || fault?.[0] === 'badValue' ? value : raw;
    const answer = collect(this.states, given, allRows);
    const { task } = this.#host;
    // A call makes the answer the draft, without its secrets. If it fails, those must still be in the form.
    this.#sending++;
    const result = await task.next(answer);
    this.#sending--;
    this.#draft = task.state.draft;
    return result;
  }

  hostUpdate(): void {
    // The clock and the host's functions may give something else by now.
    this.#basis = [];
  }

  /** @internal */
  hostConnected(): void {
    this.attachments?.start();
  }

  /** @internal */
  hostDisconnected(): void {
    this.attachments?.stop();
  }

  hostUpdated(): void {
    this.attachments?.update();
    const { error } = this.#host.task.state;
    if (!error) return;
    const errors = [...this.#errors.current].filter(([key]) => key.startsWith(this.onScreen));
    const shown = [error, this.locale, errors];
    if (!isEqual(shown, this.#announced))
      this.#host.dispatchEvent?.(new ErrorsChange(error, new Map(errors)));
    this.#announced = shown;
  }

  /** @internal Works the fields out again if anything has changed. Autofill changes several between two renders. */
  refresh(): void {
    const { task } = this.#host;
    const { state } = task;
    if (state.draft !== this.#draft && !this.#sending) this.#typed = (this.#draft = state.draft) ?? {};
    if (this.#basis[0] === state && this.#basis[1] === this.#typed) return;
    if (!task.logic.taskDefinition?.allows || !own(state.gateways, 'fields'))
      throw new TypeError(
        'FormController needs the logic of a Form. Register the task with { ...FormController.logic, tag }.',
      );

    const { expressions, messages } = task.scope;
    const form = (this.#form = new Resolution(this.gateways, this.#typed, expressions, true));
    this.#basis = [state, this.#typed];
    this.messages = messages;
    this.#all = flatten(form.states);
    this.marksOptional = this.#all.some(({ field }) => field.required);
    this.#errors.update(state, form, messages, task.view.env.memory.refusedFields);
    if (this.#all.some(({ field }) => field.type === 'file'))
      this.attachments ??= attachmentsPart.loaded?.attachmentsOf(this);
    for (const { failure } of this.#all) if (failure) this.report(failure);
  }

  /** @internal */
  get states(): States {
    this.refresh();
    return this.#form.states;
  }

  /** @internal The state of a field now. A view's own may be older. */
  stateOf(key: string): FieldState | undefined {
    this.refresh();
    return this.#all.find((state) => state.key === key && state.definition.holds !== 'nothing');
  }

  /** @internal */
  get task(): FormHost['task'] {
    return this.#host.task;
  }

  /** @internal */
  get gateways(): FormGateways {
    return this.#host.task.state.gateways as FormGateways;
  }

  /** @internal */
  get types(): FieldTypes {
    return typesOf(this.gateways);
  }

  /** @internal */
  get locale(): string | undefined {
    return (this.#form as Resolution | undefined)?.scope.environment.locale;
  }

  /** @internal */
  get ended(): boolean {
    return this.#host.task.state.status === 'ended';
  }

  /** @internal An id must hold no space, and a name may. */
  idOf(key: string): string {
    return `${this.#id}-${key.replace(/[^a-z\d.]/gi, (mark) => `_${mark.charCodeAt(0)}_`)}`;
  }

  /** @internal */
  errorOf(key: string): string | undefined {
    return this.#errors.current.get(key);
  }

  /** @internal Shows the errors of some fields without a move. @returns The keys of those that have one. */
  check(keys: readonly string[]): string[] {
    for (const key of keys) if (!this.#errors.standing.has(key)) this.#errors.standing.set(key, {});
    this.#basis = [];
    this.refresh();
    this.#host.requestUpdate();
    return keys.filter((key) => this.#errors.current.has(key) && !this.#errors.standing.get(key)?.foreign);
  }

  /** @internal Tells the host once of a field that has failed. */
  report(cause: Error): void {
    const { message } = cause;
    if (this.#reported.has(message)) return;
    this.#reported.add(message);
    queueMicrotask(() => this.#host.task.report({ code: 'task-failed', message, cause }));
  }

  /** @internal */
  localOf(key: string): unknown {
    return this.#local.get(key);
  }

  /** @internal */
  setLocal(key: string, value: unknown): void {
    this.#local.set(key, value);
    this.#host.requestUpdate();
  }

  /** @internal All that is kept by the key of a field, and so must move with its row. */
  get keptByKey(): Map<string, unknown>[] {
    return [this.#errors.standing, this.#local, this.spelled];
  }
}
