import { html } from 'lit';
import { flatten } from '../../catalog/fields/collect.js';
import type { FieldState } from '../../catalog/fields/field-state.js';
import { wordsFor } from '../../catalog/fields/issues.js';
import { changedFile, checkFile, entriesOf, uploadedAs } from '../../catalog/fields/types/file.js';
import type { Appearance } from '../../elements/base/appearance.js';
import { Refusal, type MoveResult } from '../../run/trail/refusal.js';
import { callField } from './field-call.js';
import type { FormController } from './form-controller.js';

/** Larger files are not read to be compared. */
const MOST_COMPARED_BYTES = 50e6;

interface Upload {
  stop: AbortController;
  /** A fraction or a text, if the action tells one. */
  progress?: number | string;
  /** What to say, if it has failed. Empty if nothing more is known than that. */
  failure?: string;
}

/** A browser refuses to read a file that has been edited or moved since it was chosen. */
const isReadable = (file: File): Promise<boolean> =>
  file
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );

/** An expression reads only own properties, and `{{ file.name }}` should work. */
function withOwnFacts(file: File): File {
  for (const key of ['name', 'type', 'size'] as const) Object.defineProperty(file, key, { value: file[key] });
  return file;
}

async function haveSameBytes(a: File, b: File): Promise<boolean> {
  if (a.size !== b.size || a.size > MOST_COMPARED_BYTES) return false;
  const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());
  const [first, second] = await Promise.all([bytesOf(a), bytesOf(b)]);
  return first.every((byte, index) => byte === second[index]);
}

/**
 * Looks after the files in a form: uploads them, and makes sure that they can still be read. It goes by what the
 * fields hold, so it works with any control, and follows a file whose row moves.
 */
export class Attachments {
  readonly #form: FormController;
  readonly #uploads = new Map<File, Upload>();
  /** A file that comes from a draft may have changed while the user was at another task. */
  readonly #seen = new WeakSet<File>();
  /** Ends the wait of a Continue. */
  #release: ((goesOn: boolean) => void) | undefined;
  #isReplacing = false;
  #isStopped = false;

  constructor(form: FormController) {
    this.#form = form;
  }

  uploadOf(file: object): Readonly<Upload> | undefined {
    return this.#uploads.get(file as File);
  }

  retry(file: File): void {
    this.#uploads.delete(file);
    this.update();
  }

  start(): void {
    this.#isStopped = false;
    this.update();
  }

  /** The files stay in the draft, so their uploads begin anew when the user comes back. */
  stop(): void {
    this.#isStopped = true;
    this.#dropContinue();
    this.update();
  }

  /** Starts the uploads of new files, and stops those of files that are gone. */
  update(): void {
    const held = new Map(this.#held());
    for (const [file, { stop }] of this.#uploads) {
      if (held.has(file)) continue;
      stop.abort();
      this.#uploads.delete(file);
    }
    for (const [file, state] of held) {
      const { field, locale } = state;
      if (!this.#seen.has(file)) void this.#check(file, state);
      if (field.upload && !this.#uploads.has(file) && !checkFile(file, field, locale))
        void this.#upload(file, state);
    }
    if (!this.#running()) this.#release?.(true);
  }

  /** A user who goes on editing must not have the form sent from under their hands. */
  edited(): void {
    if (!this.#isReplacing) this.#dropContinue();
  }

  /** Resolves once the form may be sent, or to why it is not. Gives nothing if there is no file to wait for. */
  ready(): Promise<MoveResult | undefined> | undefined {
    return this.#held().length ? this.#wait() : undefined;
  }

  async #wait(): Promise<MoveResult | undefined> {
    if (this.#release) return new Refusal('busy', 'The form is waiting for its files.').result;
    const uploaded = new Promise<boolean>((resolve) => (this.#release = resolve));
    this.update();
    this.#redraw(this.#running());
    const goesOn = await uploaded;
    if (goesOn) await Promise.all(this.#held().map(([file, state]) => this.#check(file, state)));
    const isDropped = !this.#release;
    this.#release = undefined;
    return isDropped
      ? new Refusal('aborted', 'The user has gone on editing, or has left.').result
      : undefined;
  }

  /** Says beside Continue why nothing has happened yet. */
  statusView(look: Appearance): unknown {
    const awaited = this.#release && this.#running();
    const text = awaited ? wordsFor(['waitingForUpload'], awaited, look.messages) : '';
    return html`<p class=${look.classes('status')} aria-live="polite">${look.mark(text)}</p>`;
  }

  /** A file that is chosen again takes the place of its earlier self. Another of the same name stays. */
  async dropCopies(earlier: readonly File[], chosen: readonly File[]): Promise<void> {
    for (const old of earlier.filter((file) => file instanceof File && !chosen.includes(file))) {
      for (const file of chosen.filter(({ name }) => name === old.name))
        if (!(await isReadable(old)) || (await haveSameBytes(old, file).catch(() => false)))
          this.#replace(old);
    }
  }

  /** A file with an upload is tried by that. */
  async #check(file: File, { field }: FieldState): Promise<void> {
    this.#seen.add(file);
    if (!field.upload && !(await isReadable(file))) this.#replace(file, changedFile(file));
  }

  #held(): [File, FieldState][] {
    return flatten(this.#isStopped ? [] : this.#form.states)
      .filter(({ field, locked }) => field.type === 'file' && !locked)
      .flatMap((state) =>
        entriesOf(state.raw).flatMap((file): [File, FieldState][] =>
          file instanceof File ? [[file, state]] : [],
        ),
      );
  }

  #holderOf(file: File): FieldState | undefined {
    return this.#held().find(([held]) => held === file)?.[1];
  }

  /** A field whose upload is under way, if any. */
  #running(): FieldState | undefined {
    const isRunning = (upload?: Upload): boolean => upload !== undefined && upload.failure === undefined;
    return this.#held().find(([file]) => isRunning(this.#uploads.get(file)))?.[1];
  }

  #dropContinue(): void {
    this.#release?.(false);
    this.#release = undefined;
  }

  #redraw(state: FieldState | undefined): void {
    if (state) this.#form.setLocal(state.key, {});
  }

  /** @param by Nothing, to drop the file. */
  #replace(file: File, by?: unknown): void {
    const state = this.#holderOf(file);
    if (!state) return;
    const entries = entriesOf(state.raw).flatMap((entry) => (entry !== file ? [entry] : by ? [by] : []));
    this.#isReplacing = true;
    this.#form.set(state.key, state.field.multiple ? entries : entries[0]);
    this.#isReplacing = false;
  }

  async #upload(file: File, state: FieldState): Promise<void> {
    const upload: Upload = { stop: new AbortController() };
    const { signal } = upload.stop;
    const progress = (told: number | string): void => {
      upload.progress = told;
      this.#redraw(this.#holderOf(file));
    };
    this.#uploads.set(file, upload);
    this.#redraw(state);
    const tooLarge = wordsFor(['uploadTooLarge', { name: file.name }], state, this.#form.messages);
    const aside = { names: { file: withOwnFacts(file) }, signal, progress, tooLarge };
    const outcome = await callField(this.#form, state, 'upload', aside, (reply) => uploadedAs(file, reply));
    const result = outcome.result ?? ((await isReadable(file)) ? undefined : changedFile(file));
    upload.failure = outcome.failure;
    if (signal.aborted) return;
    this.#redraw(this.#holderOf(file));
    if (result) {
      this.#uploads.delete(file);
      this.#replace(file, result);
    }
    this.update();
  }
}

export const attachmentsOf = (form: FormController): Attachments => new Attachments(form);
