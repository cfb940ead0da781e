import type { Node } from '../../expression/syntax.js';
import { isList, own } from '../../expression/values.js';
import { Names } from '../../format/names.js';
import { isSecret, namesUnder } from '../analysis/outline.js';
import { exactPath } from '../analysis/syntax.js';
import { keysOf, type Reader } from './reader.js';

const ERROR_KEYS = ['status', 'code', 'detail', 'message', 'body'];

/** Warns of a path that is always `null`. */
export function warnOfUnsetKey(node: Node, reader: Reader): void {
  const keys = keysOf(node, reader);
  const fault = keys?.length
    ? (unsetAtTop(keys[0] as string, reader) ??
      refusedAnswer(keys[0] as string, reader) ??
      unsetInside(keys, reader) ??
      hiddenSecret(keys, reader))
    : (misplacedResult(node, reader) ?? unknownOfError(node, reader));
  if (fault) reader.checker.warn('unset-key', fault);
}

function unsetAtTop(key: string, { setters, answered, instance, suggest }: Reader): string | undefined {
  if (setters.canSet(key, answered)) return undefined;
  const advice =
    own(instance?.onEnter, 'saveAs') === key
      ? `The result of "onEnter" is in the task's inputs: write inputs.${key}.`
      : setters.tasks.has(key)
        ? 'It is set only later, or on another branch. Ask for it earlier.'
        : `${suggest(() => new Names(setters.keysSetBy(answered)), key)} If the host supplies it, give it the starting value null in "data".`;
  return `Nothing before this can have set "${key}" in data. ${advice}`;
}

function refusedAnswer(key: string, { setters, answered, task }: Reader): string | undefined {
  const failed = task && setters.failed.get(task.alias);
  if (failed === undefined || setters.canSet(key, answered & ~setters.earlier.only(failed))) return undefined;
  return `"${key}" is null here, since the answer of "${failed}" is not kept when its call fails. Give the branch of onError an "input" such as { "${key}": "{{ data.${key} }}" }, and write inputs.${key}.`;
}

/** A group or a row holds its fields and nothing else. */
function unsetInside(keys: string[], { setters, answered, site, task, suggest }: Reader): string | undefined {
  const [top = ''] = keys;
  // A form replaces all that was under its own names.
  const ownFields = site.at && task?.fields.filter((at) => at.keys[0] === top);
  const isOwn = Boolean(ownFields?.length);
  if (!isOwn && (setters.given.has(top) || setters.free.has(top) || setters.opaque & answered))
    return undefined;

  const path = [top];
  for (let depth = 1; depth < keys.length; depth++) {
    const holders = (setters.fields.get(JSON.stringify(path)) ?? []).filter(
      (at) => !isOwn || ownFields?.includes(at),
    );
    if (!holders.length || !holders.every(({ field }) => isList(field.fields))) return undefined;
    const name = path.at(-1);
    if (holders.some(({ field }) => field.type === 'list')) {
      const index = keys[depth++] as string;
      if (!/^(\d+|\*|length)$/.test(index))
        return `"${name}" is a list of rows, so it has no "${index}". Read that from each, as in map(data.${name}, row, row.${index}).`;
      path.push('*');
    }
    const key = keys[depth];
    if (key === undefined) return undefined;
    const known = holders.flatMap(({ field }) => namesUnder(field));
    if (!known.includes(key)) {
      const advice = setters.tasks.has(key) ? `Write data.${key}.` : suggest(() => new Names(known), key);
      return `"${name}" has no field "${key}". ${advice}`;
    }
    path.push(key);
  }
}

/** Only the conditions and rules of its own form find a secret in `data`. */
function hiddenSecret(keys: string[], { setters, answered, site, task }: Reader): string | undefined {
  const [top = ''] = keys;
  const fields = setters.fields.get(JSON.stringify(keys));
  if (!fields?.every(({ field }) => isSecret(field))) return undefined;
  if (setters.given.has(top) || setters.free.has(top) || setters.opaque & answered) return undefined;
  if (site.role === 'condition' && site.path[0] === 'slots' && fields.some((at) => task?.fields.includes(at)))
    return;
  const name = keys.join('.');
  return `"${name}" is a secret, so it is null here. A call's args can read it as secrets.${name}.`;
}

function misplacedResult(node: Node, { instance, items }: Reader): string | undefined {
  const [root, key] = exactPath(node) ?? [];
  const savedBy = (hook: 'onEnter' | 'onSubmit'): boolean => own(instance?.[hook], 'saveAs') === key;
  if (root === 'inputs' && key && !items?.has(root) && savedBy('onSubmit') && !savedBy('onEnter'))
    return `The result of "onSubmit" is part of the answer: write data.${key}.`;
}

function unknownOfError(node: Node, { site, items }: Reader): string | undefined {
  const [root, key] = exactPath(node) ?? [];
  if (site.path[1] !== 'onError' || root !== 'error' || items?.has(root)) return undefined;
  if (key && key !== '*' && !ERROR_KEYS.includes(key))
    return `"error" has no "${key}", only: ${ERROR_KEYS.join(', ')}. For a key of the reply, write error.body.${key}.`;
}
