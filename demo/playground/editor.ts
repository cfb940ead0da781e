import { json } from '@codemirror/lang-json';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { linter, lintGutter, type Diagnostic as Finding } from '@codemirror/lint';
import { tags } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';
import { diagnose, type Diagnosis } from './diagnose.js';

/** Classes, so that the page's CSS can colour them for both schemes. */
const highlight = HighlightStyle.define([
  { tag: tags.propertyName, class: 'json-key' },
  { tag: tags.string, class: 'json-text' },
  { tag: [tags.number, tags.bool, tags.null], class: 'json-constant' },
]);

/** @param checked Hears of each text that the user pauses at. */
export function createEditor(
  parent: Element,
  doc: string,
  checked: (diagnosis: Diagnosis) => void,
): EditorView {
  const check = async (view: EditorView): Promise<Finding[]> => {
    const text = view.state.doc;
    const diagnosis = await diagnose(text);
    if (text === view.state.doc) checked(diagnosis);
    return diagnosis.findings;
  };
  return new EditorView({
    parent,
    doc,
    extensions: [
      basicSetup,
      json(),
      syntaxHighlighting(highlight),
      linter(check, { delay: 200 }),
      lintGutter(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'The usecase, as JSON', tabindex: '0' }),
    ],
  });
}
