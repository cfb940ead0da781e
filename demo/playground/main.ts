import type { Diagnostic as Finding } from '@codemirror/lint';
import 'usecases-elements';
import 'usecases-elements/inspector';
import { actions } from './actions.js';
import { createEditor } from './editor.js';
import sample from './sample.json?raw';

const DRAFT = 'playground-draft';
const app = Object.assign(document.querySelector('usecases-app')!, { actions });
const part = (id: string): HTMLElement => document.getElementById(id)!;

/** Storage may be forbidden or full, and the playground works without it. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

function itemFor({ from, to, severity, message }: Finding): HTMLElement {
  const button = Object.assign(document.createElement('button'), { type: 'button', className: severity });
  button.textContent = `Line ${editor.state.doc.lineAt(from).number}, ${severity}: ${message}`;
  button.addEventListener('click', () => {
    const { length } = editor.state.doc;
    const selection = { anchor: Math.min(from, length), head: Math.min(to, length) };
    editor.dispatch({ selection, scrollIntoView: true });
    editor.focus();
  });
  const item = document.createElement('li');
  item.append(button);
  return item;
}

let importedText = '';
const draft = withStorage((storage) => storage.getItem(DRAFT));
const editor = createEditor(part('editor'), draft ?? sample, ({ findings, usecase, imported }) => {
  withStorage((storage) => storage.setItem(DRAFT, editor.state.doc.toString()));
  part('findings').replaceChildren(...findings.map(itemFor));
  const [clean, flawed] = imported
    ? ['Imported with no losses.', 'Imported, with these losses.']
    : ['No problems.', 'It runs, with warnings.'];
  const fine = findings.length ? flawed : clean;
  part('convert').hidden = !imported;
  importedText = imported ? JSON.stringify(usecase, null, 2) : '';
  part('verdict').textContent = usecase ? fine : 'The journey will follow once the errors are mended.';
  // Given a changed usecase, the app replays the user's answers under it.
  if (usecase) Object.assign(app, { usecases: [usecase], usecaseId: String(usecase.id) });
});

part('restart').addEventListener('click', () => void app.run?.reset());
// As an edit, so that Undo brings the user's own text back.
const replaceText = (insert: string): void =>
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert } });
part('sample').addEventListener('click', () => replaceText(sample));
part('convert').addEventListener('click', () => {
  replaceText(importedText);
  editor.focus();
});
