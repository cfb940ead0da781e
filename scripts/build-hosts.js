// Installs the packed library in the hosts that are named, or else in all, and builds them.
import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pack } from './pack.js';

process.env.NEXT_TELEMETRY_DISABLED = '1';

const named = process.argv.slice(2);
const temporary = mkdtempSync(join(tmpdir(), 'usecases-hosts-'));

try {
  const tarball = pack(temporary);
  for (const host of named.length ? named : ['angular', 'vue', 'react', 'next']) {
    const cwd = join('demo/hosts', host);
    execSync(`node scripts/install.js ${cwd}`, { stdio: 'inherit' });
    // The version stays the same from build to build, so npm might keep the old copy.
    rmSync(join(cwd, 'node_modules/usecases-elements'), { recursive: true, force: true });
    // The tarball's hash changes with each build, so it stays out of the lockfile.
    const install = `npm install --no-save --ignore-scripts --prefer-offline --no-audit --no-fund "${tarball}"`;
    execSync(`${install} && npm run build`, { cwd, stdio: 'inherit' });
  }
} finally {
  rmSync(temporary, { recursive: true });
}
