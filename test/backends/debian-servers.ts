import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { close, listen } from '../support/server.js';

export interface Started {
  url: string;
  stop(): Promise<void>;
}

/** Starts a program with a scratch folder. `ended` rejects with what it has complained of, if it ends by itself. */
function launch(program: string, argsFor: (folder: string) => string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'usecases-backend-'));
  const child = spawn(program, argsFor(folder));
  let complaints = '';
  child.stderr.on('data', (chunk) => (complaints += chunk));
  const exit = once(child, 'exit');
  const ended = exit.then(() =>
    Promise.reject(new Error(`${program} ended. Are the packages in .ci/run installed?\n${complaints}`)),
  );
  async function stop() {
    child.kill();
    await exit;
    rmSync(folder, { recursive: true });
  }
  return { child, ended, stop };
}

/** Runs one of the apps in python/, with Debian's Python, which alone sees Debian's packages. */
export async function startPython(app: string): Promise<Started> {
  const script = join(import.meta.dirname, 'python', app);
  const { child, ended, stop } = launch('/usr/bin/python3', (folder) => ['-B', script, folder]);
  const [port] = await Promise.race([once(child.stdout, 'data'), ended]);
  return { url: `http://127.0.0.1:${parseInt(port)}`, stop };
}

/** A reverse proxy that compresses JSON. */
export async function startNginx(upstream: string): Promise<Started> {
  // nginx cannot be asked for any free port.
  const placeholder = createServer();
  const url = await listen(placeholder);
  await close(placeholder);

  const { ended, stop } = launch('/usr/sbin/nginx', (folder) => {
    const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (kind) => `${kind}_temp_path ${kind};`,
    );
    writeFileSync(
      join(folder, 'nginx.conf'),
      `daemon off; master_process off; pid nginx.pid; events {}
      http {
        access_log off; ${temporary.join(' ')}
        gzip on; gzip_types application/json;
        server {
          listen ${new URL(url).host};
          location / { proxy_pass ${upstream}; proxy_set_header Host $http_host; }
        }
      }`,
    );
    return ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'];
  });
  await Promise.race([expect(() => fetch(`${url}/order.json`)).toPass(), ended]);
  return { url, stop };
}
