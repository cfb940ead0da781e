import '@awesome.me/webawesome/dist/components/button/button.js';
import '@awesome.me/webawesome/dist/components/input/input.js';
import '@awesome.me/webawesome/dist/components/textarea/textarea.js';
import '@awesome.me/webawesome/dist/styles/themes/default.css';
import { html, nothing } from 'lit';
import { literal, html as staticHtml } from 'lit/static-html.js';
import type { RenderButton, RenderField } from 'usecases-elements';

const TYPED = ['text', 'textarea', 'email', 'tel', 'url', 'number', 'money', 'date', 'time'];
const APPEARANCES = { primary: 'accent', secondary: 'outlined', quiet: 'plain' };

/** Web Awesome draws what is typed, with its label, hint and error. The other types keep their default views. */
export const renderField: RenderField = ({
  type,
  name,
  label,
  hint,
  currency,
  value,
  error,
  disabled,
  set,
}) => {
  if (!TYPED.includes(type) || disabled) return undefined;
  const tag = type === 'textarea' ? literal`wa-textarea` : literal`wa-input`;
  return staticHtml`<${tag}
    type=${/text|number|money/.test(type) ? 'text' : type}
    name=${name}
    label=${label}
    .value=${value ?? ''}
    @input=${({ target }: Event) => set((target as HTMLInputElement).value)}
  >
    ${currency ? html`<span slot="start">${currency}</span>` : nothing}
    <span slot="hint">${hint} <b class="usecase-field-error">${error}</b></span>
  </${tag}>`;
};

export const renderButton: RenderButton = ({ label, subject, kind, busy, press }) =>
  html`<wa-button
    variant="brand"
    appearance=${APPEARANCES[kind]}
    ?loading=${busy && kind === 'primary'}
    @click=${press}
  >
    ${label} <span class="usecase-unseen">${subject}</span>
  </wa-button>`;
