// What one action is about to be sent, and the form of that which can be stored.
import type { Path } from '../../expression/fill.js';
import { isEqual, isList, isRecord, mapValues, own, type Data } from '../../expression/values.js';
import type { WorkflowNode } from '../../format/call.js';
import { inputsAt } from '../trail/environment.js';
import { isFile, LOST_FILE, type FileLike } from '../trail/files.js';
import type { Attempt, Gap, StoredRequest } from '../trail/memory.js';
import { printFiles } from './files.js';
import { fingerprint } from './fingerprint.js';
import { isRepeatable, type LostSecret, type Site } from './site.js';

/** One action to run: a whole call, or a node of its workflow. */
export interface Job {
  call: WorkflowNode;
  node?: string;
  deps?: Data;
  /** Whether its deps hold a secret. */
  secretDeps?: boolean;
}

export interface Request extends Job {
  site: Site;
  seals: boolean;
  args: unknown;
  /** The args as they would be if there were no secrets. */
  openArgs: unknown;
  lost?: LostSecret;
  /** The unsealed files in the args, each with its fingerprint. */
  files: Map<FileLike, string>;
  /** Fingerprints: of the args, of the open args, and of what the secrets have put into them. */
  exact: string;
  print: string;
  secrets: string;
  /** For one that seals, fingerprints of what the args were made from: the data and inputs, and those with its files. */
  data: string;
  answers: string;
  /** What tells its attempts apart: `print`, with the answers where secret deps have left that with too little. */
  identity: string;
}

const valueAt = (root: unknown, path: Path): unknown => path.reduce<unknown>(own, root);

/** The outermost places at which two values differ. */
function differences(value: unknown, other: unknown, path: Path = []): Path[] {
  if (isEqual(value, other)) return [];
  const alike = isList(value) ? isList(other) : isRecord(value) && isRecord(other);
  return alike
    ? Object.entries(value as Data).flatMap(([key, part]) =>
        differences(part, own(other, key), [...path, key]),
      )
    : [path];
}

export async function requestOf(site: Site, job: Job): Promise<Request> {
  const { call, deps, secretDeps } = job;
  const { id } = site.env.memory;
  const { args, readsSecret, lost } = site.fill(call, deps);
  // A short secret could be found from a stored fingerprint by trying them all.
  const openArgs = readsSecret || secretDeps ? site.fill(call, secretDeps ? {} : deps, false).args : args;

  // A snapshot differs from one try to the next, so it counts as the data. So does a function's scope.
  const mapParts = (value: unknown, change: (file: FileLike) => unknown): unknown => {
    if (site.isSnapshot(value)) return mapParts(site.data, change);
    if (isFile(value)) return change(value);
    if (isList(value)) return value.map((item) => mapParts(item, change));
    return isRecord(value) ? mapValues(value, (part) => mapParts(part, change)) : value;
  };
  const counted = (value: unknown): unknown => (site.fn ? site.data : value);
  const files = await printFiles(
    mapParts(counted(args), (file) => file),
    site,
  );
  const printOf = (value: unknown): string =>
    fingerprint(
      id,
      call.action,
      mapParts(counted(value), (file) => ({ $file: files.get(file) ?? true })),
    );

  const exact = printOf(args);
  const seals = site.seals && !isRepeatable(call);
  const given = seals ? [site.data, inputsAt(site.position, site.env, site.alias)] : [];
  const data = fingerprint(
    id,
    mapParts(given, () => LOST_FILE),
  );
  const print = openArgs === args ? exact : printOf(openArgs);
  const answers = fingerprint(data, [...new Set(files.values())].sort());
  return {
    ...{ ...job, site, seals, args, openArgs, lost, files, exact, print, data, answers },
    identity: seals && secretDeps && exact !== print ? fingerprint(print, answers) : print,
    secrets: fingerprint(
      differences(args, openArgs).map((path) => mapParts(valueAt(args, path), (file) => files.get(file))),
    ),
  };
}

/** The args with `null` for each secret, each file, and whatever else JSON cannot hold. A function has none. */
export function storedArgs({ site, args, openArgs, files }: Request): Pick<StoredRequest, 'args' | 'gaps'> {
  const gaps: Gap[] = [];
  const secretPaths = new Set(differences(args, openArgs).map((path) => JSON.stringify(path)));
  function strip(value: unknown, path: Path): unknown {
    if (!secretPaths.has(JSON.stringify(path))) {
      if (isList(value)) return value.map((item, index) => strip(item, [...path, String(index)]));
      if (isRecord(value)) return mapValues(value, (part, key) => strip(part, [...path, key]));
      if (Object(value) !== value && typeof value !== 'bigint') return value;
    }
    gaps.push({ path, file: files.get(value as FileLike) });
    return null;
  }
  return { args: site.fn ? undefined : strip(args, []), gaps };
}

const filesByPrint = ({ files }: Request): Map<string | undefined, FileLike> =>
  new Map([...files].map(([file, print]) => [print, file]));

/** Earlier args, with any file that has been chosen again. A browser cannot read one that was saved anew meanwhile. */
export function withCurrentFiles({ args, files }: NonNullable<Attempt['sent']>, request: Request): unknown {
  const current = filesByPrint(request);
  const renew = (value: unknown): unknown => {
    if (isList(value)) return value.map(renew);
    return isRecord(value) ? mapValues(value, renew) : (current.get(files.get(value)) ?? value);
  };
  return files.size ? renew(args) : args;
}

/** Stored args, with their gaps filled from a request made now. Nothing, if that lacks one of their files. */
export function completedArgs(
  { args, gaps }: StoredRequest,
  request: Request,
): { args: unknown } | undefined {
  const byPrint = filesByPrint(request);
  if (gaps.some(({ file }) => file !== undefined && !byPrint.has(file))) return undefined;
  const parts = new Map(
    gaps.map(({ path, file }) => [
      JSON.stringify(path),
      file ? byPrint.get(file) : valueAt(request.args, path),
    ]),
  );
  function complete(value: unknown, path: Path): unknown {
    if (isList(value)) return value.map((item, index) => complete(item, [...path, String(index)]));
    if (isRecord(value)) return mapValues(value, (part, key) => complete(part, [...path, key]));
    return value ?? parts.get(JSON.stringify(path)) ?? null;
  }
  return { args: request.site.fn ? request.args : complete(args, []) };
}
