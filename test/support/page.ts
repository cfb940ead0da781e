import { expect } from 'chai';
import '../../src/index.js';

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** Waits until `check` stops throwing, or gives something truthy. A busy machine may take seconds to serve a module. */
export async function until<T>(check: () => T, patience = 8000): Promise<NonNullable<T>> {
  const deadline = performance.now() + patience;
  for (;;) {
    try {
      const result = check();
      if (result) return result;
      throw new Error(`Still false: ${check}`);
    } catch (failure) {
      if (performance.now() > deadline) throw failure;
      await sleep(5);
    }
  }
}

/** Stands for slow work that ends when the test says so. A timer might end before the test has looked. */
export function gate() {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}

export function usecaseOf(instances: Record<string, object>, more: object = {}) {
  const taskInstances = Object.fromEntries(
    Object.entries(instances).map(([alias, rest]) => [
      alias,
      { type: 'Information', slots: { title: alias }, ...rest },
    ]),
  );
  return { id: 'u', name: 'A usecase', order: Object.keys(instances), taskInstances, ...more };
}

let tags = 0;
export const freshTag = () => `test-task-${++tags}`;

export function define(element: CustomElementConstructor, tag = freshTag()) {
  customElements.define(tag, element);
  return tag;
}

export const stage = document.body.appendChild(document.createElement('main'));
afterEach(() => stage.replaceChildren());

/** An app on the page, with ways to use it as a person would. */
export function mount(properties: object = {}, parent: ParentNode = stage) {
  const app = Object.assign(document.createElement('usecases-app'), properties);
  const heard: any[] = [];
  for (const type of ['start', 'move', 'end', 'error']) {
    app.addEventListener(`usecase-${type}`, (event) =>
      heard.push({ type, ...(event as CustomEvent).detail }),
    );
  }
  parent.append(app);

  const text = (element: Element | null) => element?.textContent!.replace(/\s+/g, ' ').trim() ?? '';
  const button = (label: string) =>
    [...app.querySelectorAll('button')].find((each) => text(each).startsWith(label));
  return {
    app,
    heard: (type: string) => heard.filter((event) => event.type === type),
    text: (selector: string) => [...app.querySelectorAll(selector)].map(text),
    button,
    find: <T extends HTMLElement = any>(selector: string) => until(() => app.querySelector<T>(selector)),
    press: async (label: string) => (await until(() => button(label))).click(),
    sees: (heading: string) =>
      until(() => expect(text(app.querySelector('.usecase-title'))).to.equal(heading)),
    alerts: (pattern: RegExp, patience?: number) =>
      until(() => expect(text(app.querySelector('[role=alert]'))).to.match(pattern), patience),
  };
}

export const running = (usecase: object, properties: object = {}) =>
  mount({ usecases: [usecase], usecaseId: 'u', ...properties });
