import { html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { acceptedTypes } from '../../../catalog/fields/types/file.js';
import { removeButton, type FieldView } from '../control.js';
import { onElement } from '../shows.js';

function showFiles(input: Element, files: readonly File[]): void {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  (input as HTMLInputElement).files = transfer.files;
}

export const view: FieldView = {
  render(control) {
    const { state, form, id, name, label, describedBy, invalid, say } = control;
    const { look } = form;
    const { field, key, raw, fault } = state;
    const files = [raw].flat().filter((file) => file instanceof File);
    const set = (chosen: File[]): void => control.set(field.multiple ? chosen : (chosen[0] ?? null));

    function choose({ target }: Event): void {
      const chosen = [...((target as HTMLInputElement).files ?? [])];
      const kept = files.filter((old) => !chosen.some((file) => file.name === old.name));
      // Closing the dialog empties the input in some browsers, and must not drop what was attached.
      set(field.multiple ? [...kept, ...chosen] : [...chosen, ...kept]);
      if (!chosen.length) showFiles(target as Element, files);
    }

    function remove(file?: File): void {
      set(files.filter((other) => other !== file));
      void form.focusOn(key);
    }

    return html`${fault && !invalid ? html`<p class=${look.classes('hint')}>${say('fileAgain')}</p>` : nothing}
      <input
        type="file"
        id=${id}
        name=${name}
        class=${look.classes('input')}
        accept=${acceptedTypes(field).join()}
        ?multiple=${Boolean(field.multiple)}
        aria-describedby=${ifDefined(describedBy)}
        aria-invalid=${invalid}
        ${onElement((input) => showFiles(input, files))}
        @change=${choose}
      />
      ${files.map((file) => html`<p class="usecase-file"><bdi>${file.name}</bdi>${removeButton(control, file.name, () => remove(file))}</p>`)}
      ${fault && !files.length && !field.required ? removeButton(control, label, remove) : nothing}`;
  },
};
