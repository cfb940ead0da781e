import { matching } from '../../../catalog/fields/keys/searchable.js';
import { typedText } from '../../../catalog/fields/unchosen.js';
import { isEqual } from '../../../expression/values.js';
import { optionLabel } from '../../option-label.js';
import type { FieldView } from '../control.js';
import { comboboxView, style } from './combobox.js';

export const view: FieldView = {
  render(control) {
    const { options, raw, value } = control.state;
    const option = value === undefined ? undefined : options.find((each) => isEqual(each.value, value));
    return comboboxView(control, {
      label: option ? optionLabel(option, control.say) : '',
      suggestions: () => matching(options, typedText(raw) ?? ''),
      empty: control.say('noSuggestions'),
    });
  },
  style,
};
