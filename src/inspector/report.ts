import { isList, isRecord, messageOf, own } from '../expression/values.js';
import { decode } from '../format/decode.js';
import type { Usecase } from '../format/usecase.js';
import type { RunEnvironment } from '../run/trail/environment.js';
import type { RunOptions } from '../run/engine/options.js';
import { readSnapshot } from '../run/snapshot/read-snapshot.js';
import type { Snapshot } from '../run/snapshot/snapshot.js';
import type { TrailRecord } from '../run/trail/position.js';
import type { Subject } from './moments.js';
import { checked, replaySubject } from './replay-subject.js';

/** A run as plain JSON, with all that it takes to look at it elsewhere. It holds no secret and no context. */
export interface BugReport {
  /** The version of this format. */
  report: 1;
  exportedAt: string;
  usecase: Usecase;
  /** The siblings that the run has called. */
  usecases: Usecase[];
  snapshot: Snapshot;
}

const MOST_MEGABYTES = 20;

const childIds = ({ trail, child }: TrailRecord): string[] =>
  [...trail.map((step) => step.child), child].flatMap((each) =>
    each ? [each.usecaseId, ...childIds(each)] : [],
  );

export function reportOf({ definition, options }: RunEnvironment, snapshot: Snapshot): BugReport {
  const called = childIds(snapshot);
  const report: BugReport = {
    report: 1,
    exportedAt: new Date(options.now?.() ?? Date.now()).toISOString(),
    usecase: definition.usecase,
    usecases: (options.usecases ?? []).filter(({ id }) => called.includes(String(id))),
    snapshot,
  };
  return JSON.parse(JSON.stringify(report)) as BugReport;
}

async function parse(source: unknown): Promise<unknown> {
  if (source instanceof Blob && source.size > MOST_MEGABYTES * 2 ** 20)
    throw new RangeError(`It is larger than ${MOST_MEGABYTES} MB.`);
  const content = source instanceof Blob ? await source.arrayBuffer() : source;
  if (typeof content !== 'string' && !(content instanceof ArrayBuffer)) return content;
  const text = decode(content);
  if (!text.trim()) throw new TypeError('It is empty.');
  return explained('It is not JSON, or has been cut off', () => JSON.parse(text) as unknown);
}

async function explained<T>(what: string, attempt: () => T): Promise<Awaited<T>> {
  try {
    return await attempt();
  } catch (cause) {
    throw new TypeError(`${what}: ${messageOf(cause)}`, { cause });
  }
}

/** @throws An error that says what is wrong with the file, text or value. */
export async function openReport(source: unknown, host: RunOptions): Promise<Subject> {
  const value = await parse(source);
  if (!isRecord(value) || !value.report || !value.usecase || !value.snapshot)
    throw new TypeError('It is no bug report. Export makes one, with "report", "usecase" and "snapshot".');
  if (value.report !== 1)
    throw new TypeError(`It has format ${JSON.stringify(value.report)}, and this inspector reads format 1.`);

  const usecase = checked(value.usecase);
  const { snapshot, exportedAt } = value as unknown as BugReport;
  const saved = await explained('Its snapshot cannot be used', () =>
    readSnapshot(snapshot, String(usecase.id)),
  );
  const time = Date.parse(exportedAt) || Date.now();
  const usecases = isList(value.usecases)
    ? (value.usecases.filter((each) => own(each, 'id')) as Usecase[])
    : [];
  return explained('Its run cannot be replayed on this page', () =>
    replaySubject(usecase, saved, { ...host, usecases, now: () => time }),
  );
}

export function download(report: BugReport): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(report, null, 2)], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: `${report.usecase.id}.run.json` }).click();
  // Safari reads the URL after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
