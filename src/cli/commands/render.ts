import { hasErrors } from '../../authoring/document/check.js';
import type { Data } from '../../expression/values.js';
import { describeDiagnostic, errorAt } from '../../format/diagnostic.js';
import { Names } from '../../format/names.js';
import { readText } from '../../format/read.js';
import { object, record, recordOf, string } from '../../format/schema.js';
import { shapeIssues } from '../../format/shape.js';
import type { RenderOptions } from '../../render/first-screen.js';
import { checkInputs, diagnosticsOf } from '../check-inputs.js';
import type { Command } from '../command.js';
import { readFiles } from '../inputs.js';
import { printable, toJson, UsageError, type Io } from '../io.js';
import { describeProblem } from '../report.js';
import { withoutUnset } from '../unset.js';

const KEYS = {
  usecase: string,
  data: record,
  context: record,
  snapshot: record,
  locale: string,
  url: string,
  endpoints: string,
  messages: recordOf(string),
  classNames: recordOf(string),
  unstyled: { type: 'boolean' },
  css: { type: 'boolean' },
};

async function readOptions(name: string, io: Io): Promise<RenderOptions & { usecase?: string }> {
  const [input] = await readFiles([name], io);
  const { file, bytes } = input as NonNullable<typeof input>;
  const wrong = (cause: string): UsageError =>
    new UsageError(printable(`Cannot use ${file} as options: ${cause}`));
  const { entries, issues } = await readText(bytes);
  if (issues[0]) throw wrong(issues[0].message);
  const given = withoutUnset(entries[0]?.value ?? {});
  const [issue] = shapeIssues(object(KEYS), given);
  if (issue) throw wrong(describeDiagnostic(errorAt(issue.path, 'bad-shape', issue.message)));
  const stray = Object.keys(given as Data).find((key) => !Object.hasOwn(KEYS, key));
  if (stray !== undefined)
    throw wrong(`there is no "${stray}". ${new Names(Object.keys(KEYS)).suggest(stray)}`);
  return given as RenderOptions;
}

/** The command prints no control character, and in HTML a reference stands for one. */
const withReferences = (html: string): string =>
  html.replace(/[^\n -~]/gu, (mark) => (printable(mark) === mark ? mark : `&#${mark.codePointAt(0)};`));

export const render: Command = {
  takes: '[files]',
  summary: 'Print the first screen as HTML, to put inside <usecases-app>.',
  flags: ['tasks', 'options'],
  names: [0, Infinity],
  async run(names, flags, io) {
    if (flags.options === '-' && (!names.length || names.includes('-')))
      throw new UsageError('Standard input has the options, so name the usecase as a file.');
    const { usecase: id, ...options } = flags.options ? await readOptions(flags.options, io) : {};
    const checked = await checkInputs(names, flags, io);
    const diagnostics = diagnosticsOf(checked);
    if (hasErrors(diagnostics)) {
      if (flags.json) io.stdout(toJson({ ok: false, diagnostics }));
      else
        for (const { file, document, problems } of checked)
          for (const problem of problems) io.stderr(describeProblem(file, document.lines, problem));
      return 1;
    }

    const { host } = checked[0] as (typeof checked)[number];
    const { usecases = [], tasks, fields, functions } = host;
    // The catalog's `http` is only a name, and would take any address.
    const actions = Object.fromEntries(
      Object.entries(host.actions ?? {}).filter(([name]) => name !== 'http'),
    );
    const ids = usecases.map((each) => String(each.id));
    const usecase = usecases[id === undefined ? 0 : ids.indexOf(id)];
    if (!usecase)
      throw new UsageError(printable(`There is no usecase "${id}". ${new Names(ids).suggest(id ?? '')}`));
    // Here, so that the other commands start without Lit.
    const { renderFirstScreen } = await import('../../render/first-screen.js');
    const html = await renderFirstScreen(usecase, {
      usecases,
      tasks,
      fields,
      functions,
      actions,
      ...options,
    });
    io.stdout(flags.json ? toJson({ ok: true, html, diagnostics }) : withReferences(html));
    return 0;
  },
};
