import type { Data } from '../../../expression/values.js';
import { htmlToMarkdown, htmlToText, isPlain } from '../html.js';
import { textIn } from '../json.js';
import { NULL } from '../logic/term.js';
import { withTemplates } from '../texts.js';
import type { Place } from './place.js';
import { translateScript } from './script.js';

function convert(html: unknown, { site, source }: Place, as: typeof htmlToText): string {
  if (/\{%.*?%\}/s.test(textIn(html)))
    source.lose(
      'logic',
      'Its text has a {% script %}, which is left out. Use a template, or notes with a "when".',
    );
  return withTemplates(
    textIn(html).replace(/\{%.*?%\}/gs, ''),
    /\{\{\{?(.*?)\}\}\}?/gs,
    (script) => {
      const translate = (): typeof NULL => translateScript(`text = (${script})`, site, 'text', NULL);
      return (
        source.attempt('A {{ placeholder }} in its text', 'Write it as a template.', translate, 'look') ??
        NULL
      );
    },
    (text) => as(text, source),
  );
}

export const plain = (html: unknown, place: Place): string => convert(html, place, htmlToText);

export const markdown = (html: unknown, place: Place): string => convert(html, place, htmlToMarkdown);

/** A short description is a hint. One with links or paragraphs is help, and so is a tooltip. */
export function guidanceOf({ description, tooltip }: Data, place: Place): { hint: string; help: string } {
  const isHint = isPlain(textIn(description), place.source);
  const help = [isHint ? '' : description, tooltip].map((html) => markdown(html, place));
  return { hint: isHint ? plain(description, place) : '', help: help.filter(Boolean).join('\n\n') };
}
