import type { LinkSlot } from '../catalog/links.js';
import type { TaskInstance } from '../format/usecase.js';
import { callTo } from './calls.js';
import { inEachLanguage, type AuthTexts, type Text } from './texts.js';

/** An id such as `github`, alone or with the whole text of its button. */
export type OAuthProvider = string | { id: string; label?: Text };

export function providerLink(provider: OAuthProvider, index: number, texts: AuthTexts): LinkSlot {
  const { id, label } = typeof provider === 'string' ? { id: provider, label: undefined } : { ...provider };
  if (typeof id !== 'string' || !id)
    throw new TypeError(`oauthProviders[${index}] needs an id, such as "google".`);
  const name = id.charAt(0).toUpperCase() + id.slice(1);
  return {
    label: label ?? inEachLanguage(texts.providerLabel, (text) => text.split('{provider}').join(name)),
    to: 'provider',
    input: { provider: id },
  };
}

export function providerTasks(texts: AuthTexts): Record<string, TaskInstance> {
  const provider = '{{ inputs.provider }}';
  const reply = {
    code: '{{ secrets.code }}',
    state: '{{ secrets.state }}',
    iss: '{{ secrets.iss }}',
    error: '{{ data.error }}',
  };
  return {
    provider: {
      type: 'Redirect',
      slots: {
        title: texts.providerTitle,
        url: '{{ inputs.url }}',
        params: Object.keys(reply),
        // In `data`, the provider's `state` would be stored, and would take the place of an address's.
        secrets: ['code', 'state', 'iss'],
      },
      onEnter: callTo('startOAuth', { provider }, 'url'),
      onSubmit: {
        ...callTo('completeOAuth', { provider, reply }, 'account'),
        // A reply that has been refused will be refused again. After any other failure it is still good.
        onError: [
          {
            when: 'error.status >= 400 && error.status < 500 && !(error.status in [408, 429])',
            to: 'providerFailed',
          },
        ],
      },
    },
    providerFailed: {
      type: 'Information',
      slots: { title: texts.providerFailedTitle, text: texts.providerFailedText },
      previous: false,
      next: 'email',
    },
  };
}
