import { lstat, mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { STARTER } from '../starter.js';
import { catalogSchema } from '../../authoring/schema.js';
import { CDN_FOLDER } from '../library-files.js';
import type { Command } from '../command.js';
import { readBytes } from '../inputs.js';
import { cannot, toJson, UsageError } from '../io.js';

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${STARTER.name}</title>
    <script src="usecases.iife.js"></script>
  </head>
  <body>
    <main>
      <usecases-app src="usecase.json" usecase-id="${STARTER.id}"></usecases-app>
    </main>
  </body>
</html>
`;

export const init: Command = {
  takes: '[folder]',
  summary: 'Write a page and a usecase that run.',
  flags: [],
  names: [0, 1],
  async run([folder = '.'], flags, io) {
    const contents = Object.entries({
      'index.html': PAGE,
      'usecase.json': `${toJson({ $schema: './usecases.schema.json', ...STARTER })}\n`,
      'usecases.schema.json': `${toJson(catalogSchema())}\n`,
      'usecases.iife.js': await readBytes(join(CDN_FOLDER, 'usecases.iife.js'), io),
    }).map(([name, content]) => [join(folder, name), content] as const);
    const files = contents.map(([file]) => file);

    for (const file of files) {
      if (await lstat(resolve(io.cwd, file)).catch(() => false))
        throw new UsageError(`${file} is already there, so nothing was written. Name another folder.`);
    }
    try {
      await mkdir(resolve(io.cwd, folder), { recursive: true });
      for (const [file, content] of contents) await writeFile(resolve(io.cwd, file), content, { flag: 'wx' });
    } catch (thrown) {
      throw cannot(`write to ${folder}`, thrown);
    }
    const advice = `Serve that folder with any static server, or run: usecases preview ${files[1]}`;
    io.stdout(flags.json ? toJson({ ok: true, files }) : `Wrote ${files.join(', ')}.\n${advice}`);
    return 0;
  },
};
