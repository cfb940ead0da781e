import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { numberText, parseNumber } from '../../src/catalog/fields/numbers.js';
import { compilePattern } from '../../src/expression/pattern.js';
import { readPattern } from '../../src/expression/read-pattern.js';
import { SEED } from '../support/runs.js';

describe('numbers as people type them', () => {
  const cases: [locale: string, typed: string, expected: unknown][] = [
    ['en', '1,234.5', 1234.5],
    ['en', '1,234', 1234],
    ['en', '1.234', 1.234],
    ['en', '1,5', 1.5],
    ['en', '0,123', 0.123],
    ['en', '1.234,5', 1234.5],
    ['en', ' .5 ', 0.5],
    ['en', '−5.', -5],
    ['en', '１，２３４．５', 1234.5],
    ['de', '1.234', 1234],
    ['de', '1,234', 1.234],
    ['de', '1.5', 1.5],
    ['de-CH', '1’234.50', 1234.5],
    ['fr', '1 234,5', 1234.5],
    ['fr', '1.234', 'ambiguous'],
    ['de-CH', '1,234', 'ambiguous'],
    ['ar', '١٬٢٣٤٫٥', 1234.5],
    ['en-IN', '12,34,567', 1234567],
    ...[
      '1,23,4',
      '1.2.3',
      '12 34',
      '1,234,5',
      '1e3',
      '0x10',
      '5-',
      '12abc',
      '-',
      '10²',
      '9007199254740993',
    ].map((typed) => ['en', typed, undefined] as [string, string, unknown]),
  ];
  for (const [locale, typed, expected] of cases) {
    it(`${locale}: ${typed}`, () => assert.equal(parseNumber(typed, locale), expected));
  }

  it('reads back whatever Intl writes in a language', () => {
    const locale = fc.constantFrom(
      'en',
      'de',
      'de-CH',
      'fr',
      'es',
      'ar-EG',
      'fa',
      'hi',
      'nb',
      'pt-BR',
      'bn',
      'he',
    );
    const number = fc
      .tuple(fc.integer({ min: -1e9, max: 1e9 }), fc.nat(4))
      .map(([whole, places]) => whole / 10 ** places);
    fc.assert(
      fc.property(locale, number, (tag, value) => {
        assert.equal(parseNumber(value.toLocaleString(tag, { maximumFractionDigits: 4 }), tag), value);
        assert.equal(parseNumber(numberText(value, tag), tag), value);
      }),
      { seed: SEED, numRuns: 2000 },
    );
  });
});

describe('patterns', () => {
  it("match just what the engine's own regular expressions match", () => {
    const { whole } = fc.letrec<Record<string, string>>((tie) => ({
      atom: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('a', 'b', '1', '.', '[ab]', '[^a]', '\\d', '\\p{L}', '\\.', '😀'),
        fc.tuple(fc.constantFrom('(', '(?:'), tie('whole')).map(([open, inner]) => `${open}${inner})`),
      ),
      piece: fc.oneof(
        {
          weight: 8,
          arbitrary: fc
            .tuple(tie('atom'), fc.constantFrom('', '', '*', '+', '?', '+?', '{2}', '{0,2}', '{2,}', '{0}'))
            .map((parts) => parts.join('')),
        },
        { weight: 1, arbitrary: fc.constantFrom('^', '$', '\\b', '(?=.*1)', '(?!a)') },
      ),
      whole: fc
        .array(fc.array(tie('piece'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
        .map((branches) => branches.map((pieces) => pieces.join('')).join('|')),
    }));
    let matches = 0;
    fc.assert(
      fc.property(
        whole,
        fc.string({ unit: fc.constantFrom('a', 'b', '1', '.', '😀'), maxLength: 4 }),
        (pattern, text) => {
          const expected = new RegExp(`^(?:${pattern})$`, 'u').test(text);
          matches += Number(expected);
          assert.equal(compilePattern(pattern)(text), expected);
        },
      ),
      { seed: SEED, numRuns: 3000 },
    );
    assert.ok(matches > 300);
  });

  it('refuses nothing at an answer that it let pass before the start', () => {
    const unit = fc.constantFrom(...'a1()[]{}?*+|\\^$.,-<>=!:ukpc');
    let passed = 0;
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 6 }), (pattern) => {
        try {
          readPattern(pattern);
        } catch {
          return;
        }
        passed++;
        compilePattern(pattern)('a1');
      }),
      { seed: SEED, numRuns: 5000 },
    );
    assert.ok(passed > 1000);
  });

  it('takes the needless escapes that backends write', () => {
    assert.equal(compilePattern('[\\w-.]+\\-\\d')('a.b-1'), true);
  });

  it('gives up on one that asks for too much work', () => {
    assert.throws(() => compilePattern('((a?){9999}){9999}')('a'), /limit/);
  });
});
