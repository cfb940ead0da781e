import { own } from '../../expression/values.js';
import { withAnswer } from '../trail/advance.js';
import { seal } from '../engine/commit.js';
import type { Engine } from '../engine/engine.js';
import { dataAt, draftKey } from '../trail/environment.js';
import { stepAt, take, type Departure, type Plan } from '../engine/moves.js';
import type { Step } from '../trail/position.js';
import type { View } from '../trail/view.js';
import { recordOf, toStored, type Snapshot } from '../snapshot/snapshot.js';
import type { Turn } from '../engine/turn.js';
import { planFailure } from './failure.js';
import { sealFiles } from './file-prints.js';
import { perform } from './perform.js';
import { isRepeatable, Site } from './site.js';

/** The step with the result of its `onSubmit` in the answer. */
function withSubmitResult<T extends Departure>({ call }: Site, step: T, result: unknown): T {
  const { saveAs, secret } = call;
  const sealed = !isRepeatable(call) || undefined;
  const marks = { sealed: step.sealed ?? sealed, submitted: step.submitted ?? sealed };
  if (saveAs === undefined) return { ...step, ...marks };
  const key = secret ? 'secrets' : 'output';
  return {
    ...step,
    ...marks,
    draft: step.draft ?? step.output,
    [key]: Object.freeze({ ...step[key], [saveAs]: result ?? null }),
  };
}

const outerData = ({ parent }: Engine): unknown[] =>
  parent ? [parent.view?.data, ...outerData(parent)] : [];

export async function submit(turn: Turn, departure: Departure): Promise<Plan> {
  const { view, engine } = turn;
  const { position, env } = view;
  const step = stepAt(view, departure);
  // Whatever becomes of the call, or of the page, the answer is kept.
  env.memory.drafts.set(draftKey(env, step.alias), step.draft ?? step.output);
  const site = new Site(withAnswer(position, step), env, step.alias, 'onSubmit', () =>
    snapshotFor(turn, step),
  );

  let result: unknown;
  try {
    result = await perform(site, turn);
  } catch (thrown) {
    return planFailure(turn, site, thrown);
  }
  const done = withSubmitResult(site, departure, result);
  turn.goOn();
  // Before the route is followed, since that may fail.
  if (done.submitted) {
    sealFiles(env.memory, [dataAt(site.position, env), outerData(engine)]);
    seal(engine, { submitted: stepAt(view, done) });
  }
  return take(turn, done);
}

export async function recallSubmission({ position, env }: View, step: Step, recorded: Step): Promise<Step> {
  const site = new Site(withAnswer(position, step), env, step.alias, 'onSubmit');
  const { verifying } = env.options;
  if (!verifying) return withSubmitResult(site, step, await perform(site));
  const { saveAs, secret } = site.call;
  const claimed = own(secret ? recorded.secrets : recorded.output, saveAs ?? '');
  return withSubmitResult(
    site,
    step,
    saveAs === undefined || secret ? claimed : verifying.claim(saveAs, claimed),
  );
}

/** The whole run, for a backend to verify: with the pending answer, and without what the user has set aside. */
function snapshotFor({ engine }: Turn, submitting: Step): Snapshot {
  let record: Snapshot = { ...recordOf(engine), submitting, recording: undefined };
  for (let { parent } = engine; parent; parent = parent.parent)
    record = { ...recordOf(parent), child: record, recording: undefined };
  return { ...toStored(record, (engine.view as View).env.memory), drafts: undefined };
}
