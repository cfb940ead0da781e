import fc from 'fast-check';

/** Random journeys in which seals, secrets, files, `onError` and sub-usecases meet, and walks through them. */

const form = (name: string, ...more: object[]) => ({
  type: 'Form',
  slots: { fields: [{ name, type: 'number', required: true }, ...more] },
});
const PIN = { name: 'pin', type: 'password', required: true };
const node = (name: string, more = {}) => ({ action: 'pay', args: { name, ...more } });
const pay = (name: string, more = {}) => ({ ...node(name, more), saveAs: `${name}Receipt` });
const look = (more = {}) => ({ action: 'look', args: more, saveAs: 'found', repeatable: true });
const SIGNED = { pin: '{{ secrets.pin }}', token: '{{ secrets.token }}', code: '{{ secrets.code }}' };

const TASKS = {
  form: (name) => form(name),
  secret: (name) => {
    const { type, slots } = form(name, PIN);
    return { type, slots: { ...slots, links: [{ label: 'Side', to: 'side' }] } };
  },
  code: (name) => form(name, { ...PIN, name: 'code' }),
  file: (name) => form(name, { name: `${name}File`, type: 'file', required: true }),
  skippable: (name) => ({ ...form(name), skip: true }),
  work: (name) => ({ type: 'Work', onSubmit: pay(name) }),
  hub: () => ({ type: 'Menu', slots: { links: [{ label: 'Side', to: 'side' }] } }),
};
const CALLS = {
  none: () => ({}),
  pays: (name) => ({ onSubmit: pay(name) }),
  sends: (name) => ({ onSubmit: pay(name, { all: '{{ data }}' }) }),
  proves: (name) => ({ onSubmit: pay(name, { snapshot: '{{ snapshot }}' }) }),
  signs: (name) => ({ onSubmit: pay(name, SIGNED) }),
  confirms: (name) => ({ onSubmit: pay(name, { code: SIGNED.code }) }),
  flows: (name) => ({ onSubmit: { workflow: name } }),
  checks: () => ({ onSubmit: look(SIGNED) }),
  logsIn: () => ({
    onSubmit: { action: 'logIn', args: { pin: SIGNED.pin }, saveAs: 'token', secret: true, repeatable: true },
  }),
  looks: () => ({ onEnter: look() }),
  peeks: () => ({ onEnter: look({ pin: SIGNED.pin }) }),
  fetches: () => ({ onEnter: { ...look({ pin: SIGNED.pin }), secret: true } }),
};

const anyPart = (inner: fc.Arbitrary<unknown>) =>
  fc.record(
    {
      task: fc.constantFrom(...Object.keys(TASKS), 'secret'),
      call: fc.constantFrom('none', 'none', ...Object.keys(CALLS)),
      onError: fc.constantFrom(undefined, undefined, 'side', 'RootTask', 'last', 'CancelUsecase'),
      unless: fc.constantFrom(undefined, undefined, undefined, 0),
      inner,
    },
    { noNullPrototype: true },
  );
const anyParts = (depth: number, maxLength: number) =>
  fc.array(
    anyPart(
      depth
        ? fc.oneof(
            { withCrossShrink: true },
            { weight: depth + 1 + 2 * Number(depth === 1), arbitrary: fc.constant(undefined) },
            { weight: 1, arbitrary: anyParts(depth - 1, 3) },
          )
        : fc.constant(undefined),
    ),
    { minLength: 1, maxLength },
  );
export const anyPlan = anyParts(2, 4);

export function usecaseFrom(parts, id = 't') {
  const [taskInstances, workflows] = [{}, {}];
  for (const [index, { task, call, onError, unless, inner }] of parts.entries()) {
    const name = id + index;
    const instance = {
      ...(inner
        ? {
            type: 'Usecase',
            slots: {
              usecase: usecaseFrom(inner, name),
              saveAs: name,
              data: task === 'file' ? { outer: '{{ data }}' } : {},
            },
          }
        : TASKS[task](name)),
      ...CALLS[call](name),
      ...(index > 0 && unless !== undefined && { when: `data.${id}0 != ${unless}` }),
    };
    // A sub-usecase that ends with half a workflow done has sealed nothing, and is meant to start fresh.
    const hooks = call === 'flows' && id !== 't' ? [] : ['onEnter', 'onSubmit'];
    for (const hook of hooks)
      if (instance[hook] && onError)
        instance[hook].onError = id === 't' && onError === 'CancelUsecase' ? 'side' : onError;
    if (call === 'flows')
      workflows[name] = { nodes: { a: node(`${name}a`), b: { ...node(`${name}b`, SIGNED), deps: ['a'] } } };
    taskInstances[name] = instance;
  }
  return {
    id,
    name: id,
    order: [...Object.keys(taskInstances), 'last'],
    taskInstances: { ...taskInstances, last: form('last'), side: form('side') },
    workflows,
  } as any;
}

export const anyWalk = (...more: string[]) =>
  fc.array(
    fc.tuple(
      fc.constantFrom(
        ...Array(6).fill('next'),
        'declined',
        'unheard',
        'previous',
        'revise',
        'skip',
        'link',
        'abort',
        'update',
        ...more,
      ),
      fc.nat(3),
    ),
    { maxLength: 30, size: 'max' },
  );
