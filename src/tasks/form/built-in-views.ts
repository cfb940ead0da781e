import type { FieldType } from '../../catalog/fields/field.js';
import type { FieldState } from '../../catalog/fields/field-state.js';
import { own } from '../../expression/values.js';
import type { Contents } from '../../format/contents.js';
import { lazyPart, type LazyPart } from '../../format/lazy-parts.js';
import { tableViewPart } from '../table-view-part.js';
import type { FieldView } from './control.js';
import { hostPart } from './host-part.js';
import { checkboxesView, checkboxView, radioView, selectView } from './views/choices.js';
import { groupView, noteView } from './views/layout.js';
import { textareaView, textView } from './views/text.js';

export type ViewPart = LazyPart<{ view: FieldView }>;

/** A view that only a usecase that has it loads. Fields that come from data may need any. */
const lazyView = (when: (doc: Contents) => boolean, load: () => Promise<{ view: FieldView }>): ViewPart =>
  lazyPart({ at: 'view', when: (doc) => when(doc) || doc.fills('fields'), load });

const momentView = lazyView(
  (doc) => doc.hasType('time', 'datetime'),
  () => import('./views/moment.js'),
);

const typedDateView = lazyView(
  (doc) => doc.hasType('month') || doc.has('entry'),
  () => import('./views/typed-date.js'),
);

export const VIEWS: Readonly<Record<FieldType, FieldView | ViewPart | undefined>> = {
  text: textView,
  textarea: textareaView,
  email: textView,
  tel: textView,
  url: textView,
  password: textView,
  otp: textView,
  number: textView,
  date: textView,
  select: selectView,
  radio: radioView,
  checkboxes: checkboxesView,
  checkbox: checkboxView,
  file: lazyView(
    (doc) => doc.hasType('file'),
    () => import('./views/file.js'),
  ),
  time: momentView,
  month: typedDateView,
  datetime: momentView,
  money: lazyView(
    (doc) => doc.hasType('money'),
    () => import('./views/money.js'),
  ),
  scale: lazyView(
    (doc) => doc.hasType('scale'),
    () => import('./views/scale.js'),
  ),
  matrix: lazyView(
    (doc) => doc.hasType('matrix'),
    () => import('./views/matrix.js'),
  ),
  ranking: lazyView(
    (doc) => doc.hasType('ranking'),
    () => import('./views/ranking.js'),
  ),
  search: lazyView(
    (doc) => doc.hasType('search'),
    () => import('./views/search.js'),
  ),
  signature: lazyView(
    (doc) => doc.hasType('signature'),
    () => import('./views/signature.js'),
  ),
  note: noteView,
  group: groupView,
  list: lazyView(
    (doc) => doc.hasType('list'),
    () => import('./views/list.js'),
  ),
  hidden: undefined,
};

/** By type, the keys that bring in another view. */
export const KEY_VIEWS: Readonly<Partial<Record<FieldType, Record<string, ViewPart>>>> = {
  note: { table: tableViewPart },
  date: {
    entry: typedDateView,
  },
  select: {
    searchable: lazyView(
      (doc) => doc.has('searchable'),
      () => import('./views/searchable.js'),
    ),
  },
  list: {
    paged: lazyView(
      (doc) => doc.has('paged'),
      () => import('./views/paged.js'),
    ),
  },
};

const lockedView = lazyView(
  (doc) => doc.has('compute', 'readOnly'),
  () => import('./views/locked.js'),
);

/** @param tag The host's element for the type, if it has one. */
export function viewOf(
  { field, locked, definition }: FieldState,
  tag: string | undefined,
): FieldView | ViewPart {
  const type = field.type ?? 'text';
  if (tag && !definition.holds) return hostPart;
  const byKey = Object.entries(own(KEY_VIEWS, type) ?? {}).find(([key]) => own(field, key))?.[1];
  // A host's type that has no element of its own is typed as text.
  const entry = byKey ?? own(VIEWS, type) ?? textView;
  const view = typeof entry === 'function' ? entry.loaded?.view : entry;
  return locked && !definition.holds && !view?.showsLocked ? lockedView : entry;
}
