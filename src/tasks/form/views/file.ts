import { css, html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { acceptAttribute } from '../../../catalog/fields/file-kinds.js';
import { wordsFor } from '../../../catalog/fields/issues.js';
import {
  checkFile,
  entriesOf,
  isUploaded,
  sizeText,
  whyMissing,
} from '../../../catalog/fields/types/file.js';
import { isFile } from '../../../run/trail/files.js';
import { removeButton, type Control, type FieldView } from '../control.js';
import { onElement, words } from '../shows.js';

function showFiles(input: Element, files: readonly unknown[]): void {
  const transfer = new DataTransfer();
  for (const file of files) if (file instanceof File) transfer.items.add(file);
  (input as HTMLInputElement).files = transfer.files;
}

/** What is said under a file's name. */
function statusOf(
  { state, form, say }: Control,
  entry: unknown,
): { text: string; is?: string; progress?: number } {
  if (!state.field.upload) return { text: '' };
  if (!isFile(entry)) return { text: say('uploaded'), is: 'done' };
  const refusal = checkFile(entry, state.field, state.locale);
  if (refusal) return { text: wordsFor(refusal, state, form.look.messages), is: 'refused' };
  const { failure, progress } = form.live.attachments?.uploadOf(entry) ?? {};
  if (failure !== undefined) return { text: failure || say('uploadFailed'), is: 'failed' };
  return typeof progress === 'string'
    ? { text: progress, is: 'busy' }
    : { text: say('uploading'), is: 'busy', progress };
}

export const view: FieldView = {
  render(control) {
    const { state, form, id, name, label, describedBy, invalid, say } = control;
    const { look, live } = form;
    const { field, key, raw, locale } = state;
    const isAttached = (entry: unknown): entry is File =>
      isFile(entry) || Boolean(field.upload && isUploaded(entry));
    const attached = (): unknown[] => entriesOf(live.stateOf(key)?.raw).filter(isAttached);
    const files = entriesOf(raw).filter(isAttached);
    const lost = entriesOf(raw).filter((entry) => !isAttached(entry));
    // An upload's list says what is attached. The input would say "No file chosen" or a count that is wrong.
    const inInput = field.upload ? [] : files;
    const set = (entries: readonly unknown[]): void =>
      control.set(field.multiple ? entries : (entries[0] ?? null));

    function choose({ target }: Event): void {
      const chosen = [...((target as HTMLInputElement).files ?? [])];
      // Closing the dialog empties the input in some browsers, and must not drop what was attached.
      if (!chosen.length) return showFiles(target as Element, inInput);
      set(field.multiple ? [...new Set([...attached(), ...chosen])] : chosen);
      void live.attachments?.dropCopies(files, chosen);
    }

    function remove(entry?: unknown): void {
      set(entriesOf(live.stateOf(key)?.raw).filter((other) => (entry ? other !== entry : isAttached(other))));
      void form.focusOn(key);
    }

    function fileView(file: File): unknown {
      const { text, is, progress } = statusOf(control, file);
      const retry = (): void => {
        live.attachments?.retry(file);
        void form.focusOn(key);
      };
      return html`<div class="usecase-file" data-status=${ifDefined(is)}>
        <div>
          <div role="status" aria-live=${field.upload ? 'polite' : 'off'}>
            <bdi>${words(file.name)}</bdi>
            <span class=${look.classes('hint')}>${words(text || sizeText(file.size, locale), look)}</span>
          </div>
          ${is === 'busy' ? html`<progress aria-label=${file.name} value=${ifDefined(progress)}></progress>` : nothing}
        </div>
        ${is === 'failed' ? form.button(say('retry'), retry, 'quiet', file.name) : nothing}
        ${removeButton(control, file.name, () => remove(file), is === 'busy' ? say('cancel') : '')}
      </div>`;
    }

    return html`${lost.length && !invalid ? html`<p class=${look.classes('hint')}>${words(say(...whyMissing(lost[0])), look)}</p>` : nothing}
      <input
        type="file"
        id=${id}
        name=${name}
        class=${look.classes('input')}
        accept=${acceptAttribute(field)}
        ?multiple=${Boolean(field.multiple)}
        ?data-listed=${files.length > 0}
        aria-describedby=${ifDefined(describedBy)}
        aria-invalid=${invalid}
        ${onElement((input) => showFiles(input, inInput))}
        @change=${choose}
      />
      ${files.map(fileView)}
      ${lost.length && (files.length || !field.required) ? removeButton(control, label, remove) : nothing}`;
  },
  style: css`
    div:where(.usecase-theme) {
      :where(.usecase-input[data-listed]) {
        color: transparent;

        &::file-selector-button {
          color: var(--_text);
        }
      }

      :where([data-type='file'] > .usecase-file) {
        flex-wrap: wrap;
        justify-content: end;
        gap: 0;
        margin: 0;
        padding-block: 0.5rem;
        border-block-end: 1px solid var(--_border);
        break-inside: avoid;
      }

      :where(.usecase-file > div) {
        flex: 1 1 8rem;
      }

      :where(.usecase-file .usecase-hint) {
        font-size: 0.875rem;
      }

      :where(.usecase-file[data-status='done'] .usecase-hint) {
        color: var(--_success);
      }

      :where(.usecase-file:is([data-status='failed'], [data-status='refused']) .usecase-hint) {
        color: var(--_error);
        font-weight: 600;
      }

      :where(.usecase-file progress) {
        display: block;
        inline-size: 100%;
        margin-block-start: 0.25rem;
      }

      @media print {
        :where(.usecase-input[data-listed], .usecase-file > .usecase-button) {
          display: none;
        }
      }

      /* A request tells nothing of how far it has come. */
      :where(.usecase-file progress:indeterminate) {
        background: linear-gradient(var(--_accent) 0 0) 0 0 / 30% no-repeat var(--_border);

        &::-moz-progress-bar {
          background: none;
        }

        @media (prefers-reduced-motion: no-preference) {
          animation: usecase-sweep 1.2s ease-in-out infinite alternate;
        }
      }
    }

    @keyframes usecase-sweep {
      to {
        background-position-x: 100%;
      }
    }
  `,
};
