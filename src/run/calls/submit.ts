import { own } from '../../expression/values.js';
import { withAnswer } from '../advance.js';
import { seal } from '../commit.js';
import type { Engine } from '../engine.js';
import { dataAt, draftKey } from '../facts.js';
import { stepAt, take, type Departure, type Plan } from '../moves.js';
import type { Step } from '../position.js';
import type { Scene } from '../scene.js';
import { recordOf, toStored, type Snapshot } from '../snapshot.js';
import type { Turn } from '../turn.js';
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
  parent ? [parent.scene?.data, ...outerData(parent)] : [];

export async function submit(turn: Turn, departure: Departure): Promise<Plan> {
  const { scene, engine } = turn;
  const { position, facts } = scene;
  const step = stepAt(scene, departure);
  // Whatever becomes of the call, or of the page, the answer is kept.
  facts.memory.drafts.set(draftKey(facts, step.alias), step.draft ?? step.output);
  const site = new Site(withAnswer(position, step), facts, step.alias, 'onSubmit', () =>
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
    sealFiles(facts.memory, [dataAt(site.position, facts), outerData(engine)]);
    seal(engine, { submitted: stepAt(scene, done) });
  }
  return take(turn, done);
}

export async function recallSubmission(
  { position, facts }: Scene,
  step: Step,
  recorded: Step,
): Promise<Step> {
  const site = new Site(withAnswer(position, step), facts, step.alias, 'onSubmit');
  const { verifying } = facts.options;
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
  return { ...toStored(record, (engine.scene as Scene).facts.memory), drafts: undefined };
}
