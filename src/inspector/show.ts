import { isFile } from '../run/trail/files.js';
import { h, type View } from './dom.js';

export const clip = (text: string, most: number): string =>
  text.length > most ? `${[...text.slice(0, most)].slice(0, -1).join('')}…` : text;

/** Any value as text. The context is the host's, and need not be JSON. */
export function show(value: unknown, indent = 0): string {
  const plain = (_: string, part: unknown): unknown =>
    isFile(part) ? `(the file ${(part as File).name})` : typeof part === 'bigint' ? String(part) : part;
  try {
    return clip(JSON.stringify(value, plain, indent) ?? 'not set', indent ? 20_000 : 200);
  } catch {
    return '(cannot be shown as JSON)';
  }
}

export const code = (text: string): View => h('code', {}, text);
export const note = (...text: View[]): View => h('p', { class: 'note' }, text);
export const badge = (text: string, tone = ''): View => h('span', { class: `badge ${tone}` }, text);

export const button = (label: string, onclick: () => unknown): View =>
  h('button', { type: 'button', onclick }, label);
