import { mapTexts } from '../expression/fill.js';
import { readsOf } from '../expression/reads.js';
import { parseTemplate } from '../expression/template.js';
import type { Checker } from './checker.js';

/** Markdown that ends inside an address: of a link or an image, of a definition, in angle brackets, or bare. */
const IN_ADDRESS = /(\]\(\s*|\]:\s*|<[a-z][\w+.-]+:|https?:\/\/|www\.)[^\s)>]*$/i;

/** Checks a task's `text`, which may show the secret that its `onEnter` saves under `name`. */
export function checkSecretText(text: unknown, name: string, checker: Checker): void {
  const { length } = checker.findings.diagnostics;
  checker.templates(text, ['secrets']);
  if (checker.findings.diagnostics.slice(length).some(({ level }) => level === 'error')) return;

  mapTexts(text, undefined, (template, _, path) => {
    const place = checker.at(...path);
    let before = '';
    parseTemplate(template).forEach((part, index) => {
      const secrets = index % 2 ? readsOf(part).filter(([root]) => root === 'secrets') : [];
      if (secrets.some(([, read]) => read !== name))
        place.error('bad-expression', `A text can show only secrets.${name}, the result of its own onEnter.`);
      else if (secrets.length && IN_ADDRESS.test(before))
        place.error('bad-expression', 'A secret cannot be part of an address. Show it as text.');
      before = (before + (index % 2 ? 'x' : part)).slice(-2_000);
    });
    return template;
  });
}
