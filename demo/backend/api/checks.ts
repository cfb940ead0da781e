import { setTimeout as sleep } from 'node:timers/promises';
import { applicationOf } from '../lending/application.js';
import { CHECKS } from '../lending/checks.js';
import type { App, Endpoints } from '../router.js';

const pathOf = (check: string): string => `/applications/:id/checks/${check}`;

/** The wait comes before the transaction: inside it, the checks would take turns at the visitor's book. */
export function waitForAgencies(app: App): void {
  for (const [name, { takesMs }] of Object.entries(CHECKS)) {
    app.post(pathOf(name), (_, next) => sleep(takesMs).then(next));
  }
}

export const checksApi: Endpoints = {};
for (const [name, { run }] of Object.entries(CHECKS)) {
  checksApi[`POST ${pathOf(name)}`] = (request) => {
    const application = applicationOf(request);
    Object.assign(application.findings, { [name]: run(application, request.book) });
  };
}
