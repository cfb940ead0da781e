import { own, type Data } from '../../../expression/values.js';
import { isOn, listIn, recordIn, textIn } from '../json.js';
import { asCondition, choose } from '../logic/operators.js';
import { literal, TRUE, Untranslatable, type Term } from '../logic/term.js';
import { simpleCondition } from './conditions.js';
import type { Place } from './place.js';
import { translateScript } from './script.js';

function triggerOf({ type, simple, javascript, json }: Data, place: Place): Term {
  if (type === 'javascript') return translateScript(textIn(javascript), place.site, 'result', TRUE);
  if (type === 'simple' || type === 'json')
    return simpleCondition(type === 'json' ? { json } : recordIn(simple), place);
  throw new Untranslatable('it waits for an event');
}

/** Whether a component is hidden and required, once its "advanced logic" has had its say. */
export function switchesOf(json: Data, place: Place): { hidden: Term; required: Term } {
  const switches = {
    hidden: literal(isOn(json.hidden)),
    required: literal(isOn(own(json.validate, 'required'))),
  };
  listIn(json.logic)
    .map(recordIn)
    .forEach(({ trigger, actions }, index) => {
      const source = place.source.at('logic', index);
      const advice = 'Use "when", "compute" or a template.';
      const when = source.attempt('Its logic', advice, () =>
        triggerOf(recordIn(trigger), { ...place, source }),
      );
      if (!when) return;
      source.checkOrder(when, place.site.page);
      listIn(actions)
        .map(recordIn)
        .forEach(({ type, property, state }, at) => {
          const key = type === 'property' ? textIn(own(property, 'value')) : '';
          const name = key === 'hidden' ? key : key === 'validate.required' && 'required';
          if (name)
            return void (switches[name] = asCondition(choose(when, literal(isOn(state)), switches[name])));
          const kind = key && key !== 'disabled' && !key.startsWith('validate') ? 'look' : 'logic';
          const action = key ? `sets "${key}"` : `is of the type "${textIn(type)}"`;
          source.at('actions', at).lose(kind, `An action that ${action} is left out. ${advice}`);
        });
    });
  return switches;
}
