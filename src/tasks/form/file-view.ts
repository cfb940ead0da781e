import { html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { acceptedTypes } from '../../catalog/fields/field.js';
import type { Control } from './field-view.js';

function toFileList(files: readonly File[]): FileList {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  return transfer.files;
}

export function fileView({ state, form, id, name, label, describedBy, invalid }: Control): unknown {
  const { look } = form;
  const { field, key, raw, fault } = state;
  const files = [raw].flat().filter((file) => file instanceof File);
  const set = (chosen: File[]): void => form.setValue(key, field.multiple ? chosen : (chosen[0] ?? null));

  function choose({ target }: Event): void {
    const chosen = [...((target as HTMLInputElement).files ?? [])];
    const kept = files.filter((old) => !chosen.some((file) => file.name === old.name));
    // Closing the dialog empties the input in some browsers, and must not drop what was attached.
    set(field.multiple ? [...kept, ...chosen] : [...chosen, ...kept]);
  }

  function remove(file?: File): void {
    set(files.filter((other) => other !== file));
    void form.focusOn(key);
  }

  return html`${fault && !invalid ? html`<p class=${look.classes('hint')}>${look.say('fileAgain')}</p>` : nothing}
    <input
      type="file"
      id=${id}
      name=${name}
      class=${look.classes('input')}
      accept=${acceptedTypes(field).join()}
      ?multiple=${Boolean(field.multiple)}
      aria-describedby=${ifDefined(describedBy)}
      aria-invalid=${invalid}
      .files=${toFileList(files)}
      @change=${choose}
    />
    ${files.map((file) => html`<p class="usecase-file"><bdi>${file.name}</bdi>${form.removeButton(file.name, () => remove(file))}</p>`)}
    ${fault && !files.length && !field.required ? form.removeButton(label, remove) : nothing}`;
}
