import { html } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { TaskElement } from '../../elements/task/task-element.js';
import { lazily } from '../../format/lazily.js';
import { decodeReferences } from './references.js';

type Renderer = typeof import('./render-tokens.js');

/** Past this length a text stays plain: the tokenizer is not linear. */
const LONGEST = 50_000;
const HAS_MARKDOWN = /[*_`[<~|\\]|^\s*([-+=>#]|\d+[.)]\s)|https?:\/\/|www\./m;

const loadRenderer = lazily(() => import('./render-tokens.js'));
let renderer: Renderer | undefined;
const gaveUp = new WeakSet<object>();

/** Markdown as Lit templates. The tokenizer is loaded only for a text that needs it; without it, the text is plain. */
export function markdownView(text: string, host: TaskElement<unknown>, endpoints: string): unknown {
  const needed = text.length <= LONGEST && HAS_MARKDOWN.test(text) && !gaveUp.has(host);
  const loading = needed && !renderer;
  if (loading) {
    loadRenderer()
      .then(
        (loaded) => (renderer = loaded),
        () => gaveUp.add(host),
      )
      .finally(() => host.requestUpdate());
  }
  return guard([text, endpoints, loading], () => {
    const rendered = needed && renderer?.renderMarkdown(text, host, endpoints);
    const paragraphs = (): string[] => text.trim().split(/\n\s*\n/);
    return (
      rendered || paragraphs().map((each) => html`<p ?data-loading=${loading}>${decodeReferences(each)}</p>`)
    );
  });
}
