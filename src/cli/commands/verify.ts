import { hasErrors } from '../../authoring/document/check.js';
import { messageOf, type Data } from '../../expression/values.js';
import type { Host } from '../../format/checker.js';
import { describeDiagnostic, errorAt } from '../../format/diagnostic.js';
import { Names } from '../../format/names.js';
import { object, record, string } from '../../format/schema.js';
import { shapeIssues } from '../../format/shape.js';
import type { Usecase } from '../../format/usecase.js';
import { verifyRun, type Verification, type VerifyOptions } from '../../run/verify/verify-run.js';
import { loadCatalog, onlyNamed, pageHost } from '../catalog.js';
import { checkInputs } from '../check-inputs.js';
import type { Command } from '../command.js';
import { UsageError } from '../io.js';
import { readLines, type Line } from '../lines.js';
import { describeProblem } from '../report.js';
import { withoutUnset } from '../unset.js';

interface Question extends Pick<VerifyOptions, 'at' | 'data' | 'context' | 'trust' | 'locale' | 'timeZone'> {
  snapshot: unknown;
  usecase?: string;
}

const KEYS = {
  snapshot: {},
  usecase: string,
  at: string,
  data: record,
  context: record,
  trust: { type: ['boolean', 'array', 'object'], items: string },
  locale: string,
  timeZone: string,
};

/** @throws An error that completes "Line 3 …". */
function readQuestion(line: Line): Question {
  if ('fault' in line) throw new Error(line.fault);
  let parsed: unknown;
  try {
    parsed = JSON.parse(line.text.trim());
  } catch (cause) {
    throw new Error(`is not JSON (${messageOf(cause)}). Write each request on one line.`, { cause });
  }
  const given = withoutUnset(parsed, 'snapshot');
  const [issue] = shapeIssues(object(KEYS, 'snapshot'), given);
  if (issue)
    throw new Error(`does not fit: ${describeDiagnostic(errorAt(issue.path, 'bad-shape', issue.message))}`);
  // A misspelt key would leave out what the server knows, and the run would be judged without it.
  const stray = Object.keys(given as Data).find((key) => !Object.hasOwn(KEYS, key));
  if (stray !== undefined)
    throw new Error(`has the unknown key "${stray}". ${new Names(Object.keys(KEYS)).suggest(stray)}`);
  return given as Question;
}

/** The client writes the snapshot, so the usecase is never taken from there: it could name an easier one. */
function usecaseFor({ usecase: id }: Question, { usecases = [] }: Host): Usecase {
  const ids = usecases.map((each) => String(each.id));
  const found = usecases[id === undefined ? 0 : ids.indexOf(id)];
  if (found) return found;
  throw new Error(`names the usecase "${id}", which is not there. ${new Names(ids).suggest(id ?? '')}`);
}

const refused = (message: string): Verification => ({
  ok: false,
  data: {},
  claimed: {},
  unchecked: [],
  issues: [{ code: 'bad-request', message }],
});

export const verify: Command = {
  takes: '<files>',
  summary: 'Check runs from standard input, one a line, and answer each with a line.',
  flags: ['tasks'],
  names: [1, Infinity],
  async run(names, flags, io) {
    if (names.includes('-') || !io.stdinChunks)
      throw new UsageError('Name the usecase as a file, and pipe the runs to standard input.');
    const checked = await checkInputs(names, flags, io);
    const faulty = checked.filter(({ problems }) => hasErrors(problems));
    for (const { file, document, problems } of faulty)
      for (const problem of problems) io.stderr(describeProblem(file, document.lines, problem));
    if (faulty.length) return 1;

    const catalog = await loadCatalog(flags.tasks, io);
    const [named] = Object.entries(catalog.functions ?? {}).find(([, each]) => each === onlyNamed) ?? [];
    if (named)
      throw new UsageError(
        `verify runs functions, and "${named}" is only named. Give --tasks a module that has it.`,
      );
    const host = pageHost(
      catalog,
      checked.flatMap(({ document }) => document.usecases),
    );

    let number = 0;
    for await (const line of readLines(io.stdinChunks())) {
      number++;
      if ('text' in line && !line.text.trim()) continue;
      try {
        const question = readQuestion(line);
        const { snapshot, usecase: _, ...facts } = question;
        const options = { ...host, validators: catalog.validators, ...facts };
        io.stdout(JSON.stringify(await verifyRun(usecaseFor(question, host), snapshot, options)));
      } catch (thrown) {
        io.stdout(JSON.stringify(refused(`Line ${number} ${messageOf(thrown)}`.trim())));
      }
    }
    return 0;
  },
};
