import { html } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { TaskElement } from '../../elements/task/task-element.js';
import { isRecord } from '../../expression/values.js';
import { lazyPart } from '../../format/lazy-parts.js';
import { decodeReferences } from './references.js';

/** Past this length a text stays plain: the tokenizer is not linear. */
const LONGEST = 50_000;
const HAS_MARKDOWN = /[*_`[<~|\\]|^[^\S\n]*([-+=>#]|\d+[.)]\s)|https?:\/\/|www\./m;

const isMarkdown = (text: string): boolean => text.length <= LONGEST && HAS_MARKDOWN.test(text);

/** What a template inserts is escaped, so it adds no marks but for the number of a list's item. */
const mayBeMarkdown = (wording: unknown): boolean =>
  (isRecord(wording) ? Object.values(wording) : [wording]).some(
    (text) => typeof text === 'string' && isMarkdown(text.replace(/\{\{[^{}]*\}\}/g, '0')),
  );

const loadRenderer = lazyPart({
  at: 'use',
  when: (usecase) =>
    usecase.fills('fields') || ['text', 'help'].some((key) => usecase.valuesOf(key).some(mayBeMarkdown)),
  load: () => import('./render-tokens.js'),
});
const gaveUp = new WeakSet<object>();

/** Markdown as Lit templates. The tokenizer is loaded only for a text that needs it; without it, the text is plain. */
export function markdownView(text: string, host: TaskElement<unknown>, endpoints: string): unknown {
  const needed = isMarkdown(text) && !gaveUp.has(host);
  const renderer = loadRenderer.loaded;
  const loading = needed && !renderer;
  if (loading) {
    loadRenderer()
      .catch(() => gaveUp.add(host))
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
