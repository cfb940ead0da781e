import { html, nothing, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import type { Usecase } from '../../format/usecase.js';
import type { AppController } from '../app/app-controller.js';
import { callHook } from '../app/hooks.js';
import { PICKER_MESSAGES } from '../messages/picker.js';
import { actionsView, actionView, problemView } from '../base/problem-view.js';
import type { InProgress } from './in-progress.js';

/** Case and accents do not count in a search. */
const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

function matching(usecases: readonly Usecase[], query: string): Usecase[] {
  const words = fold(query).split(/\s+/);
  return usecases.filter(({ name, description = '' }) => {
    const text = fold(`${name} ${description}`);
    return words.every((word) => text.includes(word));
  });
}

export function pickerView(controller: AppController, inProgress: InProgress): TemplateResult {
  const { app, look, listing, notice } = controller;
  const say = look.sayFrom(PICKER_MESSAGES);
  const query = listing.searchText.trim();
  const { loading, error } = listing;
  const usecases = listing.source?.local ? matching(listing.usecases, query) : listing.usecases;

  let status = '';
  if (loading) status = look.say('loading');
  else if (usecases.length) status = query && say('found', { count: usecases.length });
  else if (!error) status = query ? say('noMatches', { query }) : say('noUsecases');

  const problem = error && {
    content: listing.usecases.length ? say('partlyLoaded') : look.say('loadFailed'),
    error,
    actions: [[look.say('retry'), controller.retry] as const],
  };
  const foundNothing = query && !loading && !usecases.length;
  const showAll = (): void => {
    controller.movesFocus = true;
    controller.search('');
  };

  return html`<section class=${look.classes('picker')}>
    ${notice ? html`<p class="usecase-notice" role="status">${notice.map((text, index) => [index ? '. ' : '', look.mark(text)])}</p>` : nothing}
    <h2 class=${look.classes('title')} tabindex="-1">${app.introTitle ?? look.mark(say('introTitle'))}</h2>
    ${app.introSubtitle ? html`<p class=${look.classes('hint')}>${app.introSubtitle}</p>` : nothing}
    ${app.hideSearch ? nothing : searchView(controller, query)}
    ${problem ? problemView(look, problem) : nothing}
    <ul class=${look.classes('cards')} role="list">
      ${usecases.map((usecase) => html`<li>${cardView(controller, usecase, inProgress)}</li>`)}
    </ul>
    <p class=${look.classes('status')} role="status" ?data-loading=${loading}>${look.mark(status)}</p>
    ${actionsView(look, [!!foundNothing && [say('showAll'), showAll]])}
  </section>`;
}

function searchView(controller: AppController, query: string): unknown {
  const { app, look, listing } = controller;
  const say = look.sayFrom(PICKER_MESSAGES);
  const search = (text: string): void => controller.search(text);
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    search((event.currentTarget as HTMLFormElement).querySelector('input')?.value ?? '');
  };
  // A backend may ask a model for each search, so it is asked on Enter, and when the box is cleared.
  const type = ({ target }: InputEvent): void => {
    const { value } = target as HTMLInputElement;
    if (listing.source?.local || (!value && query)) search(value);
  };

  const defaultView = html`<form class=${look.classes('search')} role="search" @submit=${submit}>
    <input
      class=${look.classes('input')}
      type="search"
      name="q"
      autocomplete="off"
      lang=${ifDefined(look.langOf(say('searchLabel')))}
      aria-label=${say('searchLabel')}
      placeholder=${say('searchLabel')}
      .value=${listing.searchText}
      @input=${type}
    />
    <button type="submit" class=${look.classes('button', 'secondary')}>
      ${look.mark(say('searchButton'))}
    </button>
  </form>`;
  return (
    callHook(app, 'renderSearch', () => app.renderSearch?.({ query, search, defaultView })) ?? defaultView
  );
}

function cardView(controller: AppController, usecase: Usecase, runs: InProgress): unknown {
  const { app, look } = controller;
  const say = look.sayFrom(PICKER_MESSAGES);
  const { id, name, description } = usecase;
  const inProgress = runs.has(id);
  const start = (): void => void controller.open(id, { byUser: true, replaces: 'ended' });
  const restart = (): void => void controller.open(id, { byUser: true, replaces: 'any' });
  const defaultView = html`<button type="button" class=${look.classes('card')} @click=${start}>
      <span class=${look.classes('label')}>${name}</span>
      ${description ? html`<span class=${look.classes('hint')}>${description}</span>` : nothing}
      ${inProgress ? html`<span class=${look.classes('badge')}>${look.mark(say('resume'))}</span>` : nothing}
    </button>
    ${inProgress ? actionView(look, [look.say('restart'), restart, runs.isUnconfirmed(id)], 'quiet', name) : nothing}`;
  return (
    callHook(app, 'renderCard', () =>
      app.renderCard?.(usecase, { start, restart, inProgress, defaultView }),
    ) ?? defaultView
  );
}
