import { catalogPrompt, DEFAULT_ACTIONS } from '../../authoring/prompt.js';
import { catalogSchema } from '../../authoring/schema.js';
import { loadCatalog } from '../catalog.js';
import type { Command } from '../command.js';
import { toJson } from '../io.js';

export const schema: Command = {
  takes: '',
  summary: 'Print the JSON Schema of a usecase.',
  flags: ['tasks'],
  names: [0, 0],
  async run(_, flags, io) {
    const { tasks, fields } = await loadCatalog(flags.tasks, io);
    io.stdout(toJson(catalogSchema(tasks, fields)));
    return 0;
  },
};

export const prompt: Command = {
  takes: '',
  summary: 'Print the format and the tasks for a language model.',
  flags: ['tasks'],
  names: [0, 0],
  async run(_, flags, io) {
    const { tasks, fields, actions, functions } = await loadCatalog(flags.tasks, io);
    const text = catalogPrompt(tasks, { ...DEFAULT_ACTIONS, ...actions }, functions, fields);
    io.stdout(flags.json ? toJson({ ok: true, prompt: text }) : text);
    return 0;
  },
};
