import { BUILT_IN_FUNCTIONS } from '../expression/functions.js';

const FUNCTIONS = Object.entries(BUILT_IN_FUNCTIONS)
  .map(([name, { parameters }]) => `${name}(${parameters})`)
  .join(', ');

/** What the shapes do not say. */
export const RULES = `## Routes
- taskInstances maps an alias to an instance. The start is rootTaskInstanceAlias, else the first of order, else the first unmet requirement.
- Without next, an instance leads to the following entry of order, and the last one ends the run. So does an instance outside order: give it a next to rejoin.
- A Route is an alias, or branches of which the first match wins. End with a branch that has no when.
- System aliases: EndUsecase, CancelUsecase, RootTask, ParentTask (the task that is waiting), NextRequirement.
- An instance is passed over while its when is false. skip allows Skip; previous: false forbids Back; final ends the run and stays on screen.
- A Link starts a side trip, which comes back when a task outside order has no next.
- A requirement asks for its task until met is true, or with no met until the task is answered.
- Every instance must be reachable, and every path must be able to end.

## Expressions
- Infix text over data (the answers so far, by name), context (the host's facts) and inputs: data.age >= 18 && data.plan in ['pro', 'team']. Quote texts with '.
- Operators: . [] == != < <= > >= + - * / % && || ?? ! ?: in. No coercion, no methods. What is missing is null. Dates are YYYY-MM-DD texts.
- Functions: ${FUNCTIONS}, and any, all, map, filter as in any(data.children, c, c.age < 18).
- Texts in slots and args may hold {{ expression }}. A text that is only that gives a value of any type. An Expression has no braces.
- A Text is a string, or one for each language tag. The slot text is Markdown.

## Fields
- type is text by default. Each field needs a unique name, but for a note or a group.
- select, radio and checkboxes need options; note needs text; group and list (repeating rows) need fields.
- min and max bound a number or date, or count ticks, files or rows. pattern must match the whole text.
- when hides a field, and may read any field of its form. compute makes it read-only. rules also see value, and item for the row.
- password, otp and secret fields are not in data: a Call's args read them as secrets.name.

## Calls
- A Call has either action or workflow. onEnter runs before a task shows, and saves into inputs[saveAs]; onSubmit runs on its answer, and saves into data[saveAs].
- The conditions of onError see error.status and error.code. There is no Back past a call unless it is repeatable.
- A workflow's node starts once its deps (inputs or nodes) are done, and reads them as deps.name. outputs maps a name to a node.`;

export const EXAMPLE = {
  id: 'book-table',
  name: 'Book a table',
  order: ['party', 'deposit', 'check', 'done'],
  taskInstances: {
    party: {
      type: 'Form',
      slots: {
        title: 'Who is coming?',
        fields: [
          { name: 'name', label: 'Your name', required: true },
          { name: 'guests', type: 'number', label: 'Guests', min: 1, required: true },
        ],
      },
    },
    deposit: {
      type: 'Confirmation',
      when: 'data.guests > 6',
      slots: { title: 'A large party pays a deposit' },
    },
    check: { type: 'Review', slots: { title: 'Check your booking' } },
    done: { type: 'Information', final: true, slots: { title: 'See you soon, {{ data.name }}' } },
  },
};
