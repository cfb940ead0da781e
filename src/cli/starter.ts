/** What `init` writes. It needs no backend. */
export const STARTER = {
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
