import { parseArgs } from 'node:util';
import { messageOf, own } from '../expression/values.js';
import { Names } from '../format/names.js';
import type { Command, Flags } from './command.js';
import { explore, validate } from './commands/check.js';
import { prompt, schema } from './commands/describe.js';
import { dump } from './commands/dump.js';
import { graph } from './commands/graph.js';
import { importForms } from './commands/import.js';
import { init } from './commands/init.js';
import { preview } from './commands/preview.js';
import { render } from './commands/render.js';
import { verify } from './commands/verify.js';
import { printable, printableLines, toJson, UsageError, type Io } from './io.js';

const COMMANDS: Readonly<Record<string, Command>> = {
  validate,
  explore,
  graph,
  verify,
  render,
  preview,
  init,
  import: importForms,
  schema,
  prompt,
  dump,
};

const OPTIONS = {
  json: { type: 'boolean' },
  tasks: { type: 'string' },
  'max-states': { type: 'string' },
  port: { type: 'string' },
  export: { type: 'string' },
  map: { type: 'string' },
  out: { type: 'string' },
  options: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

const HELP = `Usage: usecases <command> [options]

${Object.entries(COMMANDS)
  .map(([name, { takes, summary }]) => `  ${`${name} ${takes}`.padEnd(21)}${summary}`)
  .join('\n')}

Files may be globs. With none, or with -, standard input is read.

  --tasks <file>       The host's tasks, actions and functions: a module or JSON.
  --json               Print JSON.
  --max-states <n>     For explore: where the search of one usecase stops.
  --port <number>      For preview. By default any free one.
  --export <name>      For dump: the export that is the workflow.
  --map <module>       For import: gives standard components in place of your own.
  --out <folder>       For import: where the usecases are written.
  --options <file>     For render: JSON with the data, snapshot, locale and the like.
  -h, --help           Print this.

Exit code: 0 with no errors, 1 with errors, 2 for wrong use.`;

function dispatch(args: string[], io: Io): Promise<number> | number {
  // Not strict, so that the messages are ours and can offer the nearest name.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const [name, ...names] = positionals;
  if (values.help || name === 'help') return (io.stdout(HELP), 0);
  if (name === undefined) throw new UsageError(`Name a command.\n\n${HELP}`);
  const wrong = (message: string): UsageError => new UsageError(`${printable(message)} See usecases --help.`);

  const command = own(COMMANDS, name);
  if (!command)
    throw wrong(`There is no command "${name}". ${new Names(Object.keys(COMMANDS)).suggest(name)}`);
  const allowed = ['json', ...command.flags].map((flag) => `--${flag}`);
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { rawName, value } = token;
    if (!allowed.includes(rawName))
      throw wrong(`${name} has no option ${rawName}. It takes ${allowed.join(', ')}.`);
    if (rawName === '--json' && value !== undefined) throw wrong('--json takes no value.');
    if (rawName !== '--json' && (!value || value.startsWith('--'))) throw wrong(`${rawName} needs a value.`);
  }
  const [least, most] = command.names;
  if (names.length < least || names.length > most)
    throw wrong(`${name} takes ${command.takes || 'no file'}.`);
  return command.run(names, values as Flags, io);
}

/** Runs the `usecases` command, and resolves to its exit code. It never rejects. */
export async function main(args: string[], raw: Io): Promise<number> {
  // Every command prints through these, so that none can pass a document's control characters on.
  const io: Io = {
    ...raw,
    stdout: (text) => raw.stdout(`${printableLines(text)}\n`),
    stderr: (text) => raw.stderr(`${printableLines(text)}\n`),
  };
  try {
    return await dispatch(args, io);
  } catch (thrown) {
    const error = messageOf(thrown);
    if (args.includes('--json')) io.stdout(toJson({ ok: false, error }));
    else io.stderr(`usecases: ${error}`);
    return thrown instanceof UsageError ? 2 : 1;
  }
}
