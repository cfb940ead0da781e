import type { Step, TrailRecord } from '../../run/trail/position.js';
import { h, type View } from '../dom.js';
import type { Moment } from '../moments.js';
import { badge, button, clip, code, note } from '../show.js';
import type { Check } from '../tracer.js';

const DEEDS: Record<Step['kind'], string> = {
  next: 'answered',
  goTo: 'left with no answer',
  skip: 'skipped',
  onError: 'its call failed',
  met: 'its requirement was met',
};

/** What a check decides: when it fails, and when it holds. */
const VERDICTS: Record<Check['kind'], [string, string]> = {
  branch: ['Not to', 'Branch to'],
  when: ['Passed over', 'Shown'],
  applies: ['Not required', 'Required'],
  met: ['Not met', 'Met'],
};

function checkView({ kind, subject, source, holds, reads }: Check): View {
  return h(
    'li',
    { class: 'check' },
    badge(`${VERDICTS[kind][Number(holds)]} ${subject}`, holds ? 'good' : 'quiet'),
    ' ',
    source === undefined ? 'otherwise' : [code(clip(source, 300)), ` is ${holds}`],
    [...reads].map(([path, value]) => h('div', { class: 'read' }, ` ${path} = ${value}`)),
  );
}

/** Why a step went where it did, if no branch says so. */
function plainReason({ step, env: { definition }, checks }: Moment): string | undefined {
  if (!step) return undefined;
  const { next, skip } = definition.instance(step.alias);
  if (step.kind === 'onError') return 'By the call’s "onError".';
  if (step.redirected) return 'A guard, or the run itself, redirected the user.';
  if (step.kind !== 'met' && typeof step.route === 'string') return `The move named "${step.route}".`;
  if (step.kind === 'skip' && typeof skip === 'string') return 'By its "skip".';
  if (typeof next === 'string') return `By its "next": ${next}.`;
  if (next || checks[0]?.kind === 'branch') return undefined;
  if (definition.order.slice(0, -1).includes(step.alias)) return 'By "order".';
  if (definition.usecase.requirements) return 'To the waiting task, or else the first requirement not met.';
  return 'It has no route of its own: to the waiting task, or else the end.';
}

function detour({ leadsTo, name }: Moment): View {
  if (leadsTo === name) return undefined;
  if (name === 'CancelUsecase')
    return note(`The run was then cancelled${leadsTo ? ` at "${leadsTo}"` : ''}.`);
  const today = leadsTo === undefined ? 'cannot be worked out' : `lead to "${leadsTo}"`;
  return note(`Here the conditions ${today}. The run had another context, date, function or definition.`);
}

export interface RouteActions {
  travel(index: number): void;
  lookInside(caller: Moment, child: TrailRecord): void;
}

/** @param child The unfinished sub-usecase of the last moment. */
export function routePanel(
  moments: Moment[],
  at: number,
  child: TrailRecord | undefined,
  actions: RouteActions,
): View {
  const items = moments.map((moment, index) => {
    const { step, name, checks } = moment;
    const inner = moments[index + 1]?.step?.child ?? (index === moments.length - 1 ? child : undefined);
    const reason = plainReason(moment);
    return h(
      'li',
      { class: index > at ? 'step later' : 'step', 'aria-current': index === at && 'step' },
      h(
        'button',
        { type: 'button', class: 'link', onclick: () => actions.travel(index) },
        `${step?.alias ?? 'Start'} → ${name}`,
      ),
      h('span', { class: 'note' }, step && ` ${DEEDS[step.kind]}${step.sealed ? ', sealed' : ''}. `, reason),
      inner && [' ', button(`Look inside ${name}`, () => actions.lookInside(moment, inner))],
      checks.length > 0 && h('ul', {}, checks.map(checkView)),
      detour(moment),
    );
  });
  return h('ol', { class: 'steps' }, items);
}
