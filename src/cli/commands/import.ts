import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import type { Imported } from '../../authoring/import/convert.js';
import type { ImportMap } from '../../authoring/import/draft.js';
import { importForm } from '../../authoring/import/import-form.js';
import type { Loss } from '../../authoring/import/losses.js';
import { messageOf } from '../../expression/values.js';
import type { Command } from '../command.js';
import { importModule } from '../import-module.js';
import { readFiles } from '../inputs.js';
import { cannot, counted, printable, toJson, UsageError, type Io } from '../io.js';

const SUFFIX = '.usecase.json';

type Result = { file: string; written?: string } & (Imported | { error: string });

async function readMap(file: string | undefined, io: Io): Promise<ImportMap | undefined> {
  if (file === undefined) return undefined;
  const { default: map } = await importModule(file, io);
  if (typeof map === 'function') return map as ImportMap;
  throw new UsageError(`${printable(file)} must have a function as its default export.`);
}

/** A file that differs may have been edited by hand since, so it is never replaced. */
async function write(result: Result, folder: string, io: Io): Promise<Result> {
  if ('error' in result) return result;
  const written = join(folder, (result.file === '<stdin>' ? 'form' : parse(result.file).name) + SUFFIX);
  const [path, text] = [resolve(io.cwd, written), `${toJson(result.usecase)}\n`];
  const before = await readFile(path, 'utf8').catch(() => text);
  if (before !== text)
    return {
      file: result.file,
      error: `${written} is already there, and differs. Remove it, or name another --out.`,
    };
  try {
    await mkdir(resolve(io.cwd, folder), { recursive: true });
    await writeFile(path, text);
  } catch (thrown) {
    throw cannot(`write ${written}`, thrown);
  }
  return { ...result, written };
}

const lossesOf = (result: Result): Loss[] => ('losses' in result ? result.losses : []);

function report(results: readonly Result[]): string {
  const lines = results.flatMap((result) => {
    const { file, written } = result;
    if ('error' in result) return `${file}: error: ${result.error}`;
    const losses = result.losses.map(
      ({ path, kind, message }) => `${file}${path && `#${path}`}: ${kind}: ${message}`,
    );
    return written ? [...losses, `${file}: wrote ${written}`] : losses;
  });
  const imported = results.filter((result) => 'usecase' in result);
  const isLogic = ({ kind }: Loss): boolean => kind === 'logic';
  const whole = imported.filter((result) => !lossesOf(result).some(isLogic));
  const losses = imported.flatMap(lossesOf);
  const logic = losses.filter(isLogic).length;
  const summary = `Imported ${imported.length} of ${counted(results.length, 'form')}, ${whole.length} with no loss of logic. Losses: ${logic} of logic, ${losses.length - logic} of look.`;
  return [...lines, summary].map(printable).join('\n');
}

export const importForms: Command = {
  takes: '[files]',
  summary: 'Turn Form.io forms and SurveyJS surveys into usecases.',
  flags: ['map', 'out'],
  names: [0, Infinity],
  async run(names, flags, io) {
    const map = await readMap(flags.map, io);
    const all = await readFiles(names, io);
    // A second `*.json` takes in what the first has written.
    const sources = all.filter(({ file }) => !file.endsWith(SUFFIX));
    const folder = flags.out ?? (all.length > 1 ? '.' : undefined);
    const results: Result[] = [];
    for (const { file, bytes } of sources.length ? sources : all) {
      const result: Result = await importForm(bytes, { map }).then(
        (imported) => ({ file, ...imported }),
        (thrown) => ({ file, error: messageOf(thrown) }),
      );
      results.push(folder === undefined ? result : await write(result, folder, io));
    }

    const ok = results.every((result) => 'usecase' in result);
    const [only] = results as [Result];
    if (folder !== undefined) {
      const forms = results.map((result) => ({ ...result, usecase: undefined }));
      io.stdout(flags.json ? toJson({ ok, forms }) : report(results));
    } else if ('error' in only) {
      throw new Error(printable(`${only.file}: ${only.error}`));
    } else if (flags.json) {
      io.stdout(toJson({ ok, usecase: only.usecase, losses: only.losses }));
    } else {
      io.stdout(toJson(only.usecase));
      io.stderr(report(results));
    }
    return ok ? 0 : 1;
  },
};
