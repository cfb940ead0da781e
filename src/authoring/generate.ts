import type { Data } from '../expression/values.js';
import { normalizeUsecase } from '../format/normalize.js';
import type { JsonSchema } from '../format/schema.js';
import type { Usecase } from '../format/usecase.js';
import { checkDocument, describeSteps, hasErrors, hostOf, type Catalog } from './document/check.js';
import { UsecaseDocument, type PlacedProblem } from './document/document.js';
import { catalogPrompt, DEFAULT_ACTIONS } from './prompt.js';
import { catalogSchema } from './schema.js';

export interface ModelRequest {
  /** The format and the catalog. It is the same for every goal, so it can be cached. */
  system: string;
  messages: { role: 'user' | 'assistant'; content: string }[];
  /** For a tool's input, or to check a reply. The strict output modes of OpenAI and Anthropic cannot take it. */
  schema: JsonSchema;
  signal?: AbortSignal;
}

export interface GenerateOptions extends Catalog {
  /** What the user should get done. */
  goal: string;
  /** The facts that the run will have as `context`. They are sent to the model. */
  context?: Data;
  /** Asks the host's model, and gives its reply: a text, or the value that it has parsed. */
  complete(request: ModelRequest): string | object | Promise<string | object>;
  /** The most replies to ask for. By default 3. */
  tries?: number;
  /** Whether a warning, too, sends a reply back. */
  strict?: boolean;
  signal?: AbortSignal;
}

export type Generated = ({ ok: true; usecase: Usecase } | { ok: false; usecase?: undefined }) & {
  /** The last reply, to which the diagnostics refer. */
  reply: string;
  diagnostics: PlacedProblem[];
  /** What exploring could not cover. */
  notes: string[];
  tries: number;
};

/** One fault often causes many, and a long list only distracts. */
const MOST_SENT = 20;

function feedback(problems: PlacedProblem[]): string {
  const byLevel = [...problems].sort((a, b) => a.level.localeCompare(b.level));
  const lines = byLevel.slice(0, MOST_SENT).map(({ level, code, path, line, message, steps }) => {
    const way = steps?.length ? ` To get there: ${describeSteps(steps).join('; ')}` : '';
    return `- ${level} ${code} at ${path || 'the top'} (line ${line}): ${message}${way}`;
  });
  if (problems.length > MOST_SENT) lines.push(`- and ${problems.length - MOST_SENT} more`);
  return ['That did not pass. Mend these, and reply with the whole usecase again.', ...lines].join('\n');
}

/**
 * Asks a language model for a usecase, and sends the diagnostics back until one validates and explores cleanly.
 * It rejects only for wrong options, an abort, or what `complete` throws.
 */
export async function generateUsecase(options: GenerateOptions): Promise<Generated> {
  const {
    goal,
    context,
    tasks = {},
    fields,
    actions = DEFAULT_ACTIONS,
    functions,
    tries: most = 3,
    strict,
    signal,
  } = options;
  if (typeof goal !== 'string' || !goal.trim())
    throw new TypeError('"goal" must say what the usecase is for.');
  if (typeof options.complete !== 'function')
    throw new TypeError('"complete" must be a function that asks a model.');
  if (!Number.isInteger(most) || most < 1) throw new TypeError('"tries" must be a whole number, 1 or more.');

  const system = `${catalogPrompt(tasks, actions, functions, fields)}\n\nReply with one usecase, as JSON and nothing else.`;
  const schema = catalogSchema(tasks, fields);
  const facts = context ? `\n\nExpressions can read these facts as context: ${JSON.stringify(context)}` : '';
  const messages: ModelRequest['messages'] = [
    { role: 'user', content: `Write a usecase for this goal: ${goal}${facts}` },
  ];

  for (let tries = 1; ; tries++) {
    signal?.throwIfAborted();
    const given = await options.complete({ system, messages: [...messages], schema, signal });
    signal?.throwIfAborted();
    const reply = typeof given === 'string' ? given : given == null ? '' : JSON.stringify(given, null, 2);
    const document = await UsecaseDocument.read(reply);
    const { usecases } = document;
    const { problems, explored } = await checkDocument(
      document,
      hostOf({ tasks, fields, actions, functions }, []),
      {
        context,
      },
    );
    if (usecases.length > 1 || (!usecases.length && !problems.length)) {
      const message = `Expected one usecase, but found ${usecases.length}.`;
      problems.unshift({ level: 'error', code: 'bad-shape', path: '', message, line: 1, column: 1 });
    }

    const result = { reply, diagnostics: problems, notes: explored.flatMap(({ notes }) => notes), tries };
    if (strict ? !problems.length : !hasErrors(problems))
      return { ok: true, usecase: normalizeUsecase(usecases[0] as Usecase), ...result };
    if (tries === most) return { ok: false, ...result };
    // Some services refuse an empty message.
    messages.push(
      { role: 'assistant', content: reply.trim() ? reply : '(nothing)' },
      { role: 'user', content: feedback(problems) },
    );
  }
}
