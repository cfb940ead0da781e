type Unit = 'year' | 'month' | 'day';

export const ISO_ORDER: readonly Unit[] = ['year', 'month', 'day'];

/** Its day can be no month, so it shows the order. */
const EXAMPLE = '2007-03-27';

const layouts = new Map<string, { order: readonly Unit[]; mark: string }>();

/** How a language writes a date in digits. */
export function layoutOf(locale = 'en'): { order: readonly Unit[]; mark: string } {
  let layout = layouts.get(locale);
  if (layout) return layout;
  const digits = { year: 'numeric', month: '2-digit', day: '2-digit', calendar: 'gregory' } as const;
  const parts = new Intl.DateTimeFormat(locale, digits).formatToParts(0);
  layout = {
    order: parts.flatMap(({ type }) => ISO_ORDER.filter((unit) => unit === type)),
    mark: /[./-]/.exec(parts.map(({ value }) => value).join(''))?.[0] ?? '/',
  };
  layouts.set(locale, layout);
  return layout;
}

/** A date, or a month, as it is typed in a language. */
export function written(date: string, locale: string | undefined): string {
  const { order, mark } = layoutOf(locale);
  return order.flatMap((unit) => date.split('-')[ISO_ORDER.indexOf(unit)] ?? []).join(mark);
}

export const exampleIn = (locale: string | undefined, isMonth = false): string =>
  written(isMonth ? EXAMPLE.slice(0, 7) : EXAMPLE, locale);
