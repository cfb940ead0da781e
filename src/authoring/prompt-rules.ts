import { BUILT_IN_FUNCTIONS } from '../expression/functions.js';
import { ITERATORS } from '../expression/syntax.js';

/** A function's parameters are worth their room only where it has several. */
const FUNCTIONS = Object.entries(BUILT_IN_FUNCTIONS)
  .map(([name, { parameters }]) => (/^\w+$/.test(parameters) ? name : `${name}(${parameters})`))
  .join(', ');

/** What the shapes do not say, and authors would otherwise have to guess. */
export const RULES = `## Routes
- order lists aliases of taskInstances. Without next, an instance leads to the following entry, and the last ends the run. One outside order needs a next to rejoin, but returns by itself to a Link or onError that led to it.
- Of a Route's branches the first match wins: end with one without when. System aliases: EndUsecase, CancelUsecase, RootTask, ParentTask, NextRequirement.
- While its when is false an instance is passed over, but STILL FOLLOWS ITS OWN next. To jump only sometimes, use branches.
- final ends the run and stays on screen, with no Back or links; labels.restart adds a button that starts afresh. A final Review is a receipt. skip allows Skip; previous: false forbids Back. section, on the first task of a part, names it in a stepper; a last Review without one is a part of its own.
- Answering a task again withdraws its saved reply and the later answers, which come back prefilled; other parts of a hub stand.
- After Change on a Review, later answers that are still valid are kept unasked. On a task that confirms or depends on an earlier answer, set "askAgainFor": "data.plate".
- A task that a loop comes round to is prefilled, but a Usecase task starts empty each time. To add items one by one, loop over one: pass it the list so far in data, and concat to it in a hidden field.
- A Menu marks each link Not started or Done. For a home screen, put links on an Information. The target of a Link reads its input as inputs.
- A requirement asks for its task until met is true.

## Expressions
- Infix text with no {{ }}: data.age >= 18 && data.plan in ['pro', 'team']. data has the answers; context the host's facts. Objects: {id: r.id, [r.key]: 1}.
- Operators: . [] == != < <= > >= + - * / % && || ?? ! ?: in. + also joins two texts. No coercion or methods. An empty field is null, as is null.a and null + 1: write (data.x ?? 0). size and sum of null are 0. Dates (YYYY-MM-DD) and times (HH:MM) are texts that < compares.
- Functions: ${FUNCTIONS}; ${ITERATORS.join(', ')} as in find(data.rooms, r, r.id == data.room).
- formatNumber(x, 'EUR') shows money. formatDate's style 'full' adds the weekday. weekday is 1 (Monday) to 7. ...Between is to minus from. range includes both ends. matches tests the whole text; replace replaces all. sort's key is a name, or several as ['-votes', 'name']. merge(map(rows, r, {[r.id]: r.n})) builds one object; merge(c, {fare: 5}) adds a key; entries gives [{key, value}]. countries() gives options with values such as 'DE'.
- values names expressions, read anywhere (in each other too) as values.total, live as the user types.
- Any text in slots or args may hold {{ expression }}. One that is only that gives any type, so settings, default and options may be templates: "min": "{{ today() }}". A field's name and type may not.
- A Text is a string, or one for each language. text and help are Markdown, but what a template inserts stays plain text; [Label]({{ data.url }}) works. In a table, rows is an Expression and a column's text is a template that sees row; one column with no label is a bulleted list.

## Fields
- type is text by default. All but a note or group need a unique name. select, radio and checkboxes need options; note needs text; group (an object) and list (rows) need fields. A checkbox is true or false; required demands the tick.
- min and max bound a number or date, or count ticks, files or rows; add required to demand any. pattern must match the whole text; word its error as messages.badFormat. maxSize is in bytes. decimals: 0 asks for a whole number.
- For fetched options, optionValue names a key; optionLabel and optionDescription name one, or are templates that see option. The answer is only the value; a Review shows the label. exclusive marks "none of these". Add a fixed option as "{{ concat({id: 'any', name: 'Anyone'}, inputs.staff) }}".
- when hides a field and drops its value. compute makes it a shown, read-only result. readOnly locks what data already has.
- Only a field's own expressions also see value, item (its row or named group) and parent (the one around that). They see the form's answers in data as they are typed, computed ones too, so a note can show a running total; the task's own text cannot.
- A list drops blank rows; labels.row may hold {number}. With each, a row's fields and heading read its entry by the name in as: "labels": {"row": "{{ entry.name }}"}.
- rules run only on a field that has a valid value. For "at least one of", use the Form's rules.
- A Form replaces all under its names: never spread one named group over two forms.
- password, otp and secret fields are not in data or a Review. Args, also of later tasks, read secrets.name. Only when and rules of the same form read data.name: check a repeated password by value == data.password.

## Calls
- A Call has action or workflow. onEnter runs before a task shows, and saves into inputs[saveAs], which only that task sees. onSubmit runs on a valid answer, sees it in data, and saves into data[saveAs] before next is followed: fetch what several tasks need in a Work. With when false, a call is not made.
- A successful onSubmit SEALS: no earlier answer can be changed, by Back or a Review, and the task cannot be answered again. So commit on or after the Review. Mark a look-up, check or sent code repeatable: true (a GET is already), and fresh: true if it must run again for the same args.
- With no onError match, the user stays and can safely try again. A 400 or 422 reply such as {"errors": {"email": "Taken"}} marks that field by itself, also on an earlier task.
- onError sees the answer, error.status, error.code (the reply's), error.detail (the reply's own message; error.message is for developers) and error.body (the whole reply). A branch has to, or else a message template (and field) to stay and say that. Name the statuses: a catch-all also takes a lost reply, when a payment may have been made.
- After onError's to, error is gone and the failed task's answer is NOT in data. Pass what the target shows as "input": {"left": "{{ error.body.left }}"}, and read inputs.left. To keep a form's answers, make the call on a Review or Work after it.
- To refuse an answer on a successful reply, let next lead back to the same task, with an error note whose when is false while there is no reply: data.day.free == false.
- A workflow makes several calls. A node starts once its deps (nodes, or inputs that the call's args give) are done; its args read deps.name, and data. outputs maps names to nodes.`;

export const HTTP =
  "args {url, method?, body?}; POST if there is a body, else GET. Gives the reply's JSON. Values inserted in url are percent-encoded. body goes as JSON, or as multipart if it holds files.";
