import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { matching } from '../../src/catalog/fields/keys/searchable.js';
import { extension as entry } from '../../src/catalog/fields/keys/entry.js';
import { definition as money, signOf } from '../../src/catalog/fields/types/money.js';
import { itemsOf } from '../../src/catalog/fields/types/search.js';
import { definition as signature } from '../../src/catalog/fields/types/signature.js';
import { diagnose, submit } from '../support/fields.js';

const LOCALES =
  'en en-GB en-IN de de-CH fr fr-CA es pt-BR it nl nb sv fi pl cs hu ru uk tr el he ar fa hi bn th ja ko zh'.split(
    ' ',
  );

/** The value that a field makes of an answer, or its error. */
async function answer(field: object, given: unknown, locale = 'en', more = {}) {
  const data = await submit([{ name: 'x', ...field }], { x: given }, { locale, ...more });
  return data.errors ? data.errors.x.replace(/\s/g, ' ') : data.x;
}

async function gives(field: object, cases: [given: unknown, expected: unknown][], locale?: string) {
  for (const [given, expected] of cases)
    assert.deepEqual(await answer(field, given, locale), expected, JSON.stringify(given));
}

const faults = (field: object, host = {}) => diagnose([{ name: 'x', ...field }], host);

describe('time, month and datetime', () => {
  it('read a time as people and backends write it', () => {
    const bad = 'Enter a time, like 2:30 PM.';
    return gives({ type: 'time' }, [
      ['09:05', '09:05'],
      [' 9.05 ', '09:05'],
      ['0905', '09:05'],
      ['09:05:00', '09:05'],
      ['１４：３０', '14:30'],
      ['2:30 PM', '14:30'],
      ['12 am', '00:00'],
      ['24:00', bad],
      ['9:60', bad],
      ['13 pm', bad],
      ['9', bad],
      [930, bad],
    ]);
  });

  it('read a month in either order, or by its name', async () => {
    const bad = 'Enter a month and a year, like March 2007.';
    await gives({ type: 'month' }, [
      ['2024-03', '2024-03'],
      ['3/2024', '2024-03'],
      ['032024', '2024-03'],
      ['202403', '2024-03'],
      ['Sept 2024', '2024-09'],
      ['2024年3月', '2024-03'],
      ['2024-13', bad],
      ['03/24', bad],
      ['2024', bad],
      ['2024-03-01', bad],
    ]);
    assert.equal(await answer({ type: 'month' }, 'marz 2024', 'de'), '2024-03');
  });

  it('refuse a moment with a zone, which would be another time', () => {
    const bad = 'Enter a real date and a time.';
    return gives({ type: 'datetime' }, [
      ['2024-02-29 08:00:00', '2024-02-29T08:00'],
      ['2023-02-29T08:00', bad],
      ['2024-02-29T08:00Z', bad],
      ['2024-02-29', bad],
    ]);
  });

  it('let a date as a bound cover its whole day or month', async () => {
    const bounds = { min: '2024-03-15', max: '2024-04-15' };
    await gives({ type: 'datetime', ...bounds }, [
      ['2024-03-15T00:00', '2024-03-15T00:00'],
      ['2024-04-15T23:59', '2024-04-15T23:59'],
      ['2024-03-14T23:59', 'Enter March 15, 2024 or later.'],
      ['2024-04-16T00:00', 'Enter April 15, 2024 or earlier.'],
    ]);
    await gives({ type: 'month', ...bounds }, [
      ['2024-03', '2024-03'],
      ['2024-04', '2024-04'],
      ['2024-02', 'Enter March 2024 or later.'],
      ['2024-05', 'Enter April 2024 or earlier.'],
    ]);
    await gives({ type: 'time', min: '09:00', max: '17:00' }, [
      ['17:00', '17:00'],
      ['08:59', 'Enter 9:00 AM or later.'],
    ]);
  });

  it('name a wrong bound', () => {
    assert.deepEqual(faults({ type: 'time', min: 9 }), [
      'error /fields/0/min Expected a time as HH:MM, or a template.',
    ]);
    assert.match(faults({ type: 'month', min: '2024-05', max: '2024-04-30' })[0], /min "min" is above "max"/);
    assert.deepEqual(faults({ type: 'datetime', min: '2024-05-01T10:00', max: '2024-05-01' }), []);
    assert.deepEqual(faults({ type: 'datetime', max: '{{ today() }}' }), []);
  });
});

describe('a date', () => {
  const short = 'Enter the year with four digits.';

  it('refuses a year of two digits, unless its min is that early', async () => {
    assert.equal(await answer({ type: 'date' }, '0087-07-04'), short);
    assert.equal(await answer({ type: 'month' }, '0087-07'), short);
    assert.equal(await answer({ type: 'datetime' }, '0087-07-04T10:00'), short);
    assert.equal(await answer({ type: 'date', entry: 'text' }, '07/04/87'), short);
    assert.equal(await answer({ type: 'date', min: '0001-01-01' }, '0087-07-04'), '0087-07-04');
  });

  it("is typed in the order of the page's language", async () => {
    const field = { type: 'date', entry: 'text' };
    await gives(field, [
      ['07/04/1987', '1987-07-04'],
      ['July 4, 1987', '1987-07-04'],
      ['4 jul 1987', '1987-07-04'],
      ['1987-04-07', '1987-04-07'],
    ]);
    await gives(
      field,
      [
        ['7/4/1987', '1987-04-07'],
        ['07041987', '1987-04-07'],
        ['31/04/1987', 'Enter a real date, like 27/03/2007.'],
        ['7/4', 'Enter a real date, like 27/03/2007.'],
      ],
      'en-GB',
    );
    await gives(
      field,
      [
        ['7. 4. 1987', '1987-04-07'],
        ['7. april 1987', '1987-04-07'],
      ],
      'nb',
    );
    await gives(
      field,
      [
        ['１９８７年４月７日', '1987-04-07'],
        ['19870407', '1987-04-07'],
      ],
      'ja',
    );
    await gives(field, [['7 kwietnia 1987', '1987-04-07']], 'pl');
  });

  it('reads back what it shows, in any language', () => {
    const { read, tidy } = entry.extend({}, {});
    const days = fc.date({ min: new Date('1000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
    fc.assert(
      fc.property(days, fc.constantFrom(...LOCALES), (day, locale) => {
        const [date, context] = [day.toISOString().slice(0, 10), { locale, options: [] }];
        assert.equal(read!(tidy!(date, {}, context), {}, context), date);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('money', () => {
  const euros = { type: 'money', currency: 'EUR' };

  it('is typed with or without its sign, and never with another', async () => {
    const bad = 'Enter an amount, like 1234.50.';
    await gives(euros, [
      ['€1,234.50', 1234.5],
      ['12 eur', 12],
      ['EUR12', 12],
      ['-€5', -5],
      ['€-5', -5],
      [0, 0],
      ['$5', bad],
      ['1€5', bad],
      ['€', bad],
      [true, bad],
      ['1.005', 'Enter a number with 2 or fewer decimal places.'],
    ]);
    await gives(
      euros,
      [
        ['1.234,50 €', 1234.5],
        ['100,-', 100],
      ],
      'de',
    );
    await gives(
      { ...euros, currency: 'NOK' },
      [
        ['kr. 1 200,-', 1200],
        ['1200kr', 1200],
      ],
      'nb',
    );
    await gives(
      { ...euros, currency: 'JPY' },
      [
        ['￥１，０００', 1000],
        ['10.5', 'Enter a whole number.'],
      ],
      'ja',
    );
    await gives({ ...euros, currency: 'KWD' }, [['1.005', 1.005]]);
  });

  it('names its bounds as amounts, and rounds what is computed', async () => {
    await gives({ ...euros, min: 5, max: 1000 }, [
      [4.99, 'Enter €5.00 or more.'],
      [1000.01, 'Enter €1,000.00 or less.'],
    ]);
    assert.equal(await answer({ ...euros, compute: '100 / 3' }, 1), 33.33);
    assert.equal(await answer({ ...euros, decimals: 0 }, 1.5), 'Enter a whole number.');
    assert.match(
      faults({ ...euros, currency: '€' })[0],
      /^error \/fields\/0\/currency "€" is no currency code/,
    );
  });

  it('reads back what it shows, with its sign too, in any language', () => {
    const currencies = fc.constantFrom(
      'EUR',
      'USD',
      'CAD',
      'JPY',
      'KWD',
      'CHF',
      'NOK',
      'INR',
      'BRL',
      'AED',
      'PLN',
    );
    fc.assert(
      fc.property(fc.integer(), currencies, fc.constantFrom(...LOCALES), (units, currency, locale) => {
        const [field, context] = [{ currency }, { locale, options: [] }];
        const amount = units / 10 ** money.decimalsOf!(field);
        const shown = money.tidy!(amount, field, context);
        const { prefix = '', suffix = '' } = signOf(field, locale);
        for (const text of [shown, `${prefix} ${shown} ${suffix}`])
          assert.equal(money.read!(text, field, context), amount, text);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('scale, matrix and ranking', () => {
  const offered = 'Choose from the options shown.';
  const matrix = {
    type: 'matrix',
    rows: ['Food', { value: 2, label: 'Room' }],
    options: [0, 1, { value: 'no', exclusive: true }],
  };
  const ranking = { type: 'ranking', options: ['a', 'b', 3] };

  it('take a point of the scale', async () => {
    await gives({ type: 'scale' }, [
      [1, 1],
      ['5', 5],
      [0, offered],
      [2.5, offered],
    ]);
    await gives({ type: 'scale', min: 0, max: 10, required: true }, [
      [0, 0],
      [null, 'Choose an option.'],
    ]);
    assert.match(faults({ type: 'scale', min: 7 })[0], /"min" is above "max"/);
    assert.match(faults({ type: 'scale', max: 1000 })[0], /max A scale has at most 101 points/);
    assert.match(faults({ type: 'scale', max: 2.5 })[0], /max Expected a whole number/);
  });

  it('take an option for each row, and name the rows that a required matrix lacks', async () => {
    await gives(matrix, [
      [{ Food: 0, other: 1 }, { Food: 0 }],
      [{}, undefined],
      [{ Food: 5 }, offered],
      [{ Food: [0] }, offered],
      [[0], 'Answer this again.'],
    ]);
    await gives({ ...matrix, required: true }, [
      [{ Food: 0 }, 'Answer these too: Room'],
      [{}, 'Choose an answer for each row.'],
    ]);
    await gives({ ...matrix, multiple: true }, [
      [{ Food: [1, 0], 2: [] }, { Food: [0, 1] }],
      [{ Food: [1, 'no'] }, 'Choose “no” alone, or only the other options.'],
    ]);
  });

  it('let rows depend on any field, and ask nothing with none', async () => {
    const fields = [
      { name: 'x', ...matrix, required: true, rows: [{ value: 'Spa', when: 'data.spa' }] },
      { name: 'spa', type: 'checkbox' },
    ];
    assert.deepEqual(await submit(fields, { x: { Spa: 1 }, spa: true }), { x: { Spa: 1 }, spa: true });
    assert.deepEqual(await submit(fields, { x: { Spa: 1 }, spa: false }), { spa: false });
    assert.deepEqual(faults({ ...matrix, rows: [{ label: 'A' }] }), [
      'error /fields/0/rows/0/value "value" is missing. Add it.',
    ]);
    assert.deepEqual(faults({ type: 'matrix', options: [1] }), [
      'error /fields/0/rows "rows" is missing. Add it.',
    ]);
  });

  it('take every option once, in order', () =>
    gives(ranking, [
      [
        [3, 'a', 'b'],
        [3, 'a', 'b'],
      ],
      [[], undefined],
      [['a', 'a', 'b'], offered],
      ['a', offered],
      [['b', 'a'], 'Put the options in order, or keep the order shown.'],
    ]));
});

describe('a signature', () => {
  const png = signature.sample!({}) as string;
  const huge = Buffer.from(png.split(',')[1], 'base64');
  huge.writeUInt32BE(60_000, 16);

  it('is a PNG of a bearable size, and nothing else', () => {
    const others = [
      'Ada',
      'https://example.com/a.png',
      'data:image/svg+xml;base64,PHN2Zz4=',
      'data:image/png;base64,PHN2Zz4=',
      `${png}"><b>`,
      `data:image/png;base64,${huge.toString('base64')}`,
    ];
    return gives({ type: 'signature' }, [
      [png, png],
      ...others.map((other): [string, string] => [other, 'Clear this, and sign again.']),
    ]);
  });
});

describe('a searchable select, and a search', () => {
  const places = ['Nordland', 'Tromsø', 'São Tomé', 'Tomé', 'Automé', 'İzmir'];
  const found = (text: string) =>
    matching(
      places.map((label) => ({ label }) as any),
      text,
    ).map(({ label }) => label);

  it('ignores case and accents, and puts the best match first', () => {
    assert.deepEqual(found('TOME'), ['Tomé', 'São Tomé', 'Automé']);
    assert.deepEqual(
      [found('tromso'), found('tome sao'), found('izm'), found('(')],
      [['Tromsø'], ['São Tomé'], ['İzmir'], []],
    );
  });

  it('takes a whole label for a choice, and no other text', async () => {
    const unchosen = 'Choose one of the suggestions.';
    await gives({ type: 'select', searchable: true, options: places }, [
      [{ $typed: 'tromso ' }, 'Tromsø'],
      [{ $typed: 'trom' }, unchosen],
    ]);
    const search = { type: 'search', source: { action: 'find' } };
    assert.equal(await answer(search, { $typed: 'trom' }, 'en', { actions: { find: () => [] } }), unchosen);
  });

  it('finds the list in a reply', () => {
    for (const reply of [[1], { results: [1], facets: [] }, { count: 1, hits: [1] }])
      assert.deepEqual(itemsOf(reply), [1]);
    assert.throws(() => itemsOf({ error: 'no' }), /no list of results/);
  });

  it('has its source checked like any call', () => {
    const check = (source: unknown) => faults({ type: 'search', source }, { actions: { find() {} } }).join();
    assert.equal(check({ action: 'find', args: { q: '{{ query }}', in: '{{ item.city }}' } }), '');
    assert.match(check(undefined), /source "source" is missing/);
    assert.match(check({ action: 'fnid' }), /^error \/fields\/0\/source\/action There is no action "fnid"/);
    assert.match(check({ action: 'find', args: '{{ file }}' }), /source\/args "file" is not in scope/);
    assert.match(check({ action: 'find', args: '{{ secrets.pin }}' }), /^warning .* every secret is null/);
    assert.match(
      check({ action: 'find', onError: 'b' }),
      /onError A field's call cannot lead to another task/,
    );
    assert.match(check('{{ data.call }}'), /A template cannot stand for a call/);
  });
});

describe('a file', () => {
  const file = (name: string, type = '', content = 'a,b') => new File([content], name, { type });

  it('is taken by its ending where the system has another type for it', async () => {
    const csv = file('A.CSV', 'application/vnd.ms-excel');
    assert.equal(await answer({ type: 'file', accept: 'text/csv' }, csv), csv);
    const photo = file('a.heic');
    assert.equal(await answer({ type: 'file', accept: 'image/*' }, photo), photo);
    assert.equal(
      await answer({ type: 'file', accept: 'text/csv' }, file('a.xls', 'application/vnd.ms-excel')),
      'a.xls is the wrong kind of file. Choose one of these: .csv',
    );
  });

  it('is asked for again if it is empty', async () => {
    assert.equal(
      await answer({ type: 'file', required: true }, file('a.pdf', '', '')),
      'a.pdf is empty. Choose the file again.',
    );
  });

  it('with upload, is what the upload gave, within the same limits', async () => {
    const field = {
      type: 'file',
      accept: '.pdf',
      maxSize: 10,
      upload: { action: 'put', args: '{{ file }}' },
    };
    const given = (value: unknown) => answer(field, value, 'en', { actions: { put() {} } });
    const record = { id: 7, name: 'a.pdf', type: '', size: 3 };
    assert.deepEqual(await given(record), record);
    assert.equal(await given(file('a.pdf')), 'a.pdf has not been uploaded.');
    assert.match(await given({ ...record, size: 11 }), /too large/);
    assert.match(await given({ id: 7 }), /Choose the file again/);
  });
});

it('runs a document in which one of the new keys meant nothing, and fails its validation', async () => {
  const pdf = new File(['a'], 'a.pdf');
  const cases: [object, unknown][] = [
    [{ type: 'file', upload: true }, pdf],
    [{ type: 'file', upload: { url: '/files' } }, pdf],
    [{ type: 'date', entry: 'picker' }, '2024-01-02'],
    [{ type: 'select', options: ['a'], searchable: 'yes' }, 'a'],
  ];
  for (const [field, value] of cases) {
    assert.match(faults(field)[0], /^error \/fields\/0\/(upload|entry|searchable) /);
    assert.equal(await answer(field, value), value);
  }
});
