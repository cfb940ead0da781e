import { own, type Data } from '../../expression/values.js';
import { checkAnswer } from '../trail/check-answer.js';
import { logicAt, type RunEnvironment } from '../trail/environment.js';
import { lostFiles } from '../trail/files.js';
import { isSubmitted } from '../trail/offers.js';
import { loadCalls, loadRecall } from './parts.js';
import { withVisit, type Position, type Step } from '../trail/position.js';
import { Refusal } from '../trail/refusal.js';
import type { ReplayOptions } from './replay.js';
import type { View } from '../trail/view.js';
import { loserOf, withSecrets } from '../trail/held-secrets.js';
import { lostSecret, withoutSecrets } from '../trail/secrets.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** A sub-usecase that no longer replays to its end. The user takes it up where it stopped. */
export class Unfinished extends Error {
  constructor(
    readonly child: Snapshot,
    readonly obstacle: unknown,
  ) {
    super(`The sub-usecase "${child.usecaseId}" is not finished.`);
  }
}

/** A position as it was once its task had been entered, by the recorded result of its `onEnter`. */
export async function reenter(position: Position, step: Step, env: RunEnvironment): Promise<Position> {
  const { onEnter } = env.definition.instance(step.alias);
  const waits = onEnter ?? logicAt(env, step.alias).taskDefinition?.subUsecase;
  if (!waits || step.unentered) return position;
  return withVisit(onEnter ? await (await loadCalls()).recallEntry(position, env) : position, {
    entered: true,
  });
}

/** The secrets that the user gave with an answer whose call has put a secret result among them. */
function typedSecrets({ alias, secrets = {} }: Step, saveAs: string, view: View): Data {
  const { [saveAs]: result, ...typed } = secrets;
  // The result has taken the place of a secret of that name, which after a reload is lost like any other.
  const standIn = { [saveAs]: lostSecret(alias) };
  const lost = view.env.options.verifying ? result !== undefined : loserOf(result) !== undefined;
  return lost && !Object.hasOwn(withoutSecrets(standIn, view), saveAs) ? { ...typed, ...standIn } : typed;
}

/**
 * A recorded step as it would be made now: its answer checked again, and its call's result recalled.
 * @param submitted False for an answer whose call has yet to be made.
 * @throws If it cannot be made without the user.
 */
export async function retake(
  recorded: Step,
  view: View,
  options: ReplayOptions,
  submitted = true,
): Promise<Step> {
  const { env, instance, logic, position } = view;
  const { kind, alias, route, redirected, automatic, inputs, made } = recorded;
  const seen = env.updates.count;
  if (kind !== 'next') return { ...recorded, seen };
  if (isSubmitted(position, alias))
    throw new Refusal('sealed', `"${alias}" is answered after it was submitted.`);

  const call = instance?.onSubmit;
  const saveAs = typeof call === 'object' ? call.saveAs : undefined;
  const kept = Object.entries(recorded.output ?? {}).filter(([key]) => key !== saveAs);
  const secrets =
    submitted && saveAs !== undefined && own(call, 'secret')
      ? typedSecrets(recorded, saveAs, view)
      : recorded.secrets;
  // The call's result may have taken the place of an answer of that name, which the draft still has.
  const replaced =
    saveAs === undefined ? undefined : own(submitted ? recorded.draft : recorded.output, saveAs);
  const output = { ...Object.fromEntries(kept), ...(replaced != null && { [saveAs as string]: replaced }) };
  const calls = logic.taskDefinition?.subUsecase;
  if (!calls && !env.options.verifying && lostFiles(output).length)
    throw new Refusal('invalid', `"${alias}" needs its file again.`);

  const answer = calls
    ? await (await loadRecall()).replayChild(view, recorded, options)
    : await checkAnswer(view, withSecrets(output, secrets) as Data);
  if (!calls && loserOf(answer.output) !== undefined)
    throw new Refusal('invalid', `"${alias}" holds a secret where the task asks for none.`);
  const step: Step = { kind, alias, route, redirected, automatic, inputs, made, seen, ...answer };
  return call && submitted ? (await loadCalls()).recallSubmission(view, step, recorded) : step;
}
