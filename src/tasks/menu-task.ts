import { html } from 'lit';
import type { Link } from '../catalog/links.js';
import { BuiltInTask } from './built-in-task.js';

const STATUS_MESSAGES = { locked: 'locked', 'not-started': 'notStarted', done: 'done' } as const;

export class MenuTask extends BuiltInTask {
  protected override renderLink(link: Link): unknown {
    const { look } = this;
    const { status, required } = link;
    // Where all links are optional, saying so of each would be noise.
    const optional = !required && this.gateways.links.some((other) => other.required);
    const badge = html`<span class=${look.classes('badge')} data-status=${status}
      >${look.mark(look.say(STATUS_MESSAGES[status]))}</span
    >`;
    return super.renderLink(link, badge, optional ? [' ', look.mark(look.say('optional'))] : undefined);
  }
}
