// Compiled by `tsc`, never run: what `defineUsecase` catches, and what `DataOf` gives.
import { defineUsecase, type DataOf, type Field, type FormSlots, type Usecase } from 'usecases-elements';
import { createRun } from 'usecases-elements/core';

declare module 'usecases-elements' {
  interface CustomTasks {
    Seats: { slots: { plan: string; most?: number }; answer: { seat: string } };
  }
  interface CustomFields {
    stars: number;
  }
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

const booking = defineUsecase({
  id: 'booking',
  name: 'Book',
  data: { member: false },
  order: ['party', 'seats', 'menu', 'fork', 'notes', 'done'],
  taskInstances: {
    party: {
      type: 'Form',
      slots: {
        title: 'Who is coming?',
        fields: [
          { name: 'name', required: true },
          { name: 'guests', type: 'number', min: '{{ context.least }}', required: true },
          { name: 'why', required: true, when: ({ data }) => data.member },
          { name: 'pin', type: 'password' },
          { name: 'rating', type: 'stars', outOf: 5 },
          { type: 'group', fields: [{ name: 'agreed', type: 'checkbox' }] },
          { name: 'home', type: 'group', fields: [{ name: 'city', required: true }] },
          {
            name: 'pets',
            type: 'list',
            fields: [{ name: 'kind', type: 'radio', options: ['cat', { value: 2 }] }],
          },
        ],
      },
    },
    seats: { type: 'Seats', slots: { plan: 'hall', most: '{{ data.guests }}' } },
    menu: {
      type: 'Choice',
      when: 'data.guests > 6',
      slots: { name: 'menu', multiple: true, options: ['fish', 'veg'] },
    },
    fork: {
      type: 'Menu',
      slots: { links: [{ label: 'Notes', to: 'notes' }] },
      next: [{ when: ({ data }) => data.member, to: 'done' }, { to: 'notes' }],
      onSubmit: {
        action: 'book',
        saveAs: 'ticket',
        onError: [{ when: 'error.status == 409', to: 'RootTask' }],
      },
    },
    notes: {
      type: 'Form',
      slots: { fields: [{ name: 'notes', required: true }] },
      next: ({ data }) => (data.notes ? null : 'done'),
    },
    done: { type: 'Information', final: true },
  },
});
createRun(booking);

true satisfies Same<
  DataOf<typeof booking>,
  {
    member: boolean;
    name: string;
    guests: number;
    why?: string;
    rating?: number;
    agreed: boolean;
    home: { city: string };
    pets?: { kind?: 'cat' | 2 }[];
    seat: string;
    menu?: ('fish' | 'veg')[];
    ticket?: unknown;
    notes?: string;
  }
>;

const about = { id: 'u', name: 'U' };
const a = { type: 'Information' } as const;

// @ts-expect-error -- no such alias
defineUsecase({ ...about, order: ['b'], taskInstances: { a } });
// @ts-expect-error -- no such alias
defineUsecase({ ...about, requirements: [{ id: 'r', task: 'b' }], taskInstances: { a } });
// @ts-expect-error -- no such alias
defineUsecase({ ...about, taskInstances: { a: { ...a, next: 'b' } } });
// @ts-expect-error -- no such alias
defineUsecase({ ...about, taskInstances: { a: { ...a, skip: [{ to: 'b' }] } } });
// @ts-expect-error -- no such alias
defineUsecase({ ...about, taskInstances: { a: { ...a, onEnter: { action: 'x', onError: 'b' } } } });
// @ts-expect-error -- no such alias
defineUsecase({ ...about, taskInstances: { a: { ...a, slots: { links: [{ label: 'B', to: 'b' }] } } } });
// @ts-expect-error -- no such task type
defineUsecase({ ...about, taskInstances: { a: { type: 'Infomation' } } });
// @ts-expect-error -- no such key
defineUsecase({ ...about, taskInstances: { a: { ...a, finale: true } } });
// @ts-expect-error -- no such slot
defineUsecase({ ...about, taskInstances: { a: { ...a, slots: { title: 'A', txet: 'B' } } } });
// @ts-expect-error -- no such slot
defineUsecase({ ...about, taskInstances: { a: { type: 'Seats', slots: { plan: 'hall', mots: 1 } } } });
// @ts-expect-error -- a slot is missing
defineUsecase({ ...about, taskInstances: { a: { type: 'Choice', slots: { name: 'x' } } } });

const asking = <const F>(field: F) =>
  ({ ...about, taskInstances: { a: { type: 'Form', slots: { fields: [field] } } } }) as const;
defineUsecase(asking({ name: 'g', type: 'group', fields: [{ name: 'x', type: 'email', required: true }] }));
// @ts-expect-error -- no such field type
defineUsecase(asking({ name: 'g', type: 'group', fields: [{ name: 'x', type: 'emial' }] }));
// @ts-expect-error -- no such key
defineUsecase(asking({ name: 'x', requierd: true }));

// Parts that were typed beforehand fit both kinds of usecase.
const fields: Field[] = [{ name: 'email' }];
const slots: FormSlots = { fields };
export const plain: Usecase = { ...about, taskInstances: { a: { type: 'Form', slots } } };
defineUsecase({
  ...about,
  taskInstances: {
    a: { type: 'Form', slots },
    b: { type: 'Form', slots: { fields: [...fields, { name: 'x' }] } },
  },
});
