import { expect } from 'chai';
import { running, until, usecaseOf } from '../support/page.js';
import { EVERY_MARK } from '../support/samples.js';

async function shown(text: string, data: object = {}) {
  const page = running(usecaseOf({ a: { slots: { text } } }), { data, endpoints: '/api/' });
  const root: HTMLElement = await page.find('.usecase-text');
  await until(() => !root.querySelector('[data-loading]'));
  return {
    root,
    text: (selector = '') => page.text(`.usecase-text ${selector}`),
    links: [...root.querySelectorAll('a')].map(({ href }) => href.replace(location.origin, '')),
  };
}

describe('Markdown', () => {
  it('renders every kind of token', async () => {
    const { text, root } = await shown(EVERY_MARK);
    const expected = {
      h3: ['Terms'],
      h4: ['Details'],
      strong: ['strong'],
      em: ['slanted'],
      del: ['struck'],
      'p code': ['coded'],
      'p br': [''],
      'a[rel~=noopener]': ['link'],
      'ul ul li': ['Nested'],
      'ol[start="3"] li': ['Three', 'Four'],
      blockquote: ['A quotation'],
      hr: [''],
      th: ['Plan', 'Price', 'Support'],
      'td:first-child': ['Basic'],
    };
    for (const [selector, texts] of Object.entries(expected)) expect(text(selector), selector).to.eql(texts);
    expect(text('pre')[0]).to.match(/^const reference = '\w+';$/);
    expect(root.textContent).to.include('a *star.');
  });

  it('shows HTML as text, and decodes references once', async () => {
    const { text, root } = await shown('<div onclick="x()">Hi</div>\n\nA <b>b</b> &amp;lt; &#233;');
    expect(text('p')).to.eql(['<div onclick="x()">Hi</div>', 'A <b>b</b> &lt; é']);
    expect(root.querySelector('div, b')).to.equal(null);
  });

  const ANSWERS = [
    '**a** _b_ `c`',
    '[a](https://example.com)',
    '![a](/api/a.png)',
    '<i>a</i> &amp; &#42;',
    '# a',
    '1. a',
    'a | b',
    'www.example.com a@example.com',
    '{{ data }} \\',
  ];
  for (const answer of ANSWERS) {
    it(`keeps the answer ${answer} text, wherever it is inserted`, async () => {
      const { text, root } = await shown(
        '@\n\n**@**\n\n`@`\n\n- @\n\n| h |\n|-|\n| @ |\n\n[@](/api/ "@")'.replaceAll('@', '{{ data.a }}'),
        { a: answer },
      );
      expect(text(':is(p, li, td)')).to.eql(Array(6).fill(answer));
      expect(text(':is(strong, code, a, em, img, i, h3, ol)')).to.have.length(3);
      expect(root.querySelector('a')!.title).to.equal(answer);
    });
  }

  it('links only to the web, mail and phones', async () => {
    const { links, text } = await shown(
      '[a](javascript:void(0)) [b](JaVa&#115;cript:void(0)) [c](data:text/html,x) <javascript:void(0)> [d](mailto:a@example.com) [e](tel:+4755501234) [f][ref] www.example.org [g](/help?a=1&b=2)\n\n[ref]: https://example.com/f',
    );
    expect(links).to.eql([
      'mailto:a@example.com',
      'tel:+4755501234',
      'https://example.com/f',
      'http://www.example.org/',
      '/help?a=1&b=2',
    ]);
    expect(text()[0]).to.match(/^a b c /);
  });

  it('links with a template only within the endpoints, where the answer adds no syntax', async () => {
    const { links } = await shown(
      '[a](/api/{{ data.a }}) [b](https://example.com/{{ data.a }}) [c](/apiary/{{ data.b }}) https://example.com/{{ data.b }} <https://example.com/?{{ data.b }}> [d][ref] [e](/api/{{ data.up }}/x)\n\n[ref]: https://example.com/{{ data.b }}',
      { a: 'x/y?z', b: 'plain', up: '..' },
    );
    expect(links).to.eql(['/api/x%2Fy%3Fz']);
  });

  it('links to a whole address from a template, only within the endpoints', async () => {
    const addresses = [
      '/api/a_b.pdf?x=1&y=%20',
      `${location.origin}/api/b`,
      '/api/../c',
      '//example.com/api/',
      'javascript:void(0)',
    ];
    const text = addresses.map((_, index) => `[a]({{ data.to[${index}] }})`).join(' ');
    const { links } = await shown(`${text} [b]({{ data.to[1] }}?q={{ data.to[0] }})`, { to: addresses });
    expect(links).to.eql(['/api/a_b.pdf?x=1&y=%20', '/api/b']);
  });

  it('links with an answer that has a space or a comma in it', async () => {
    const { links } = await shown('[a](</api/find?q={{ data.a }}>)', { a: 'Lovelace, Ada' });
    expect(links.map((link) => new URL(link, location.href).searchParams.get('q'))).to.eql(['Lovelace, Ada']);
  });

  it('shows images only from the endpoints', async () => {
    const { root, text } = await shown('![Ours](/api/a.png) ![Theirs](/elsewhere/b.png)');
    expect([...root.querySelectorAll('img')].map(({ alt }) => alt)).to.eql(['Ours']);
    expect(text()).to.eql(['Theirs']);
  });
});
