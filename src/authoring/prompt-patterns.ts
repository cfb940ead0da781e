import type { Usecase } from '../format/usecase.js';

type Pattern = Pick<Usecase, 'order' | 'taskInstances'>;

const sendCode = {
  action: 'http',
  args: { url: '/api/codes', body: { to: '{{ data.email }}' } },
  repeatable: true,
  fresh: true,
};

/** Parts of usecases, by what they are for. They leave out titles and labels, to save room. */
export const PATTERNS: Readonly<Record<string, Pattern>> = {
  'Send and check a code': {
    order: ['email', 'code'],
    taskInstances: {
      email: {
        type: 'Form',
        slots: { fields: [{ name: 'email', type: 'email', required: true }] },
        onSubmit: sendCode,
      },
      code: {
        type: 'Form',
        slots: {
          fields: [
            { type: 'note', text: 'Sent again', when: "completed('resend')" },
            { name: 'code', type: 'otp', required: true },
          ],
          links: [{ label: 'Send again', to: 'resend' }],
        },
        onSubmit: {
          action: 'http',
          args: { url: '/api/check', body: { code: '{{ secrets.code }}' } },
          repeatable: true,
          onError: [{ when: 'error.status == 400', message: 'Wrong code', field: 'code' }],
        },
      },
      resend: { type: 'Work', onSubmit: sendCode },
    },
  },
  'Pay by Redirect': {
    order: ['check', 'pay', 'paid'],
    taskInstances: {
      check: {
        type: 'Review',
        onSubmit: { action: 'http', args: { url: '/api/orders', body: '{{ data }}' }, saveAs: 'order' },
      },
      pay: {
        type: 'Redirect',
        slots: { url: '/pay?id={{ data.order.id }}&back={{ returnUrl }}' },
        onSubmit: {
          action: 'http',
          args: { url: '/api/orders/{{ data.order.id }}' },
          saveAs: 'now',
          fresh: true,
        },
        next: [{ when: 'data.now.paid', to: 'paid' }, { to: 'unpaid' }],
      },
      unpaid: { type: 'Information', next: 'pay' },
      paid: { type: 'Information', final: true },
    },
  },
  'A hub': {
    order: ['hub'],
    taskInstances: {
      hub: {
        type: 'Menu',
        slots: {
          links: [
            { label: 'You', to: 'you', required: true },
            { label: 'Terms', to: 'terms', enabled: "completed('you')" },
          ],
        },
      },
      you: { type: 'Form', slots: { fields: [{ name: 'name' }] } },
      terms: { type: 'Information' },
    },
  },
};

/** A whole usecase, which looks something up and has the user choose. */
export const EXAMPLE: Usecase = {
  id: 'book',
  name: 'Book a room',
  order: ['choose', 'check', 'done'],
  taskInstances: {
    choose: {
      type: 'Form',
      onEnter: { action: 'http', args: { url: '/api/rooms' }, saveAs: 'rooms' },
      slots: {
        title: 'Choose a room',
        fields: [
          {
            name: 'id',
            type: 'radio',
            label: 'Room',
            required: true,
            options: '{{ inputs.rooms }}',
            optionValue: 'id',
            optionLabel: 'name',
          },
          { name: 'room', type: 'hidden', compute: 'find(inputs.rooms, r, r.id == data.id)' },
        ],
      },
    },
    check: {
      type: 'Review',
      slots: { title: 'Book {{ data.room.name }}?' },
      onSubmit: {
        action: 'http',
        args: { url: '/api/bookings', body: { room: '{{ data.id }}' } },
        saveAs: 'booking',
        onError: [{ when: 'error.status == 409', to: 'taken' }],
      },
    },
    taken: { type: 'Information', slots: { title: 'That room has just gone' }, next: 'choose' },
    done: { type: 'Information', final: true, slots: { title: 'Booked: {{ data.booking.ref }}' } },
  },
};
