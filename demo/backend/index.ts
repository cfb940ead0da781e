import type { RequestListener } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { createBackend, type Sql } from 'usecases-elements/server';
import { applicationsApi } from './api/applications.js';
import { checksApi, waitForAgencies } from './api/checks.js';
import { claimsApi } from './api/claims.js';
import { ledgerApi } from './api/ledger.js';
import { paymentsApi } from './api/payments.js';
import { productsApi } from './api/products.js';
import { reviewsApi } from './api/reviews.js';
import { usecasesApi } from './api/usecases.js';
import type { Database } from './database.js';
import { HttpError } from './http-error.js';
import { mountOtherDevice } from './other-device.js';
import { bodyOf, mountEndpoints, refusal, type App } from './router.js';
import { mountSwitches } from './switches.js';
import { forgetVisitor, visitorOf, VISITORS_TABLE, welcome } from './visitors.js';

const ENDPOINTS = {
  ...usecasesApi,
  ...ledgerApi,
  ...paymentsApi,
  ...reviewsApi,
  ...applicationsApi,
  ...checksApi,
  ...productsApi,
  ...claimsApi,
};

/** Answers requests whose path is relative to /api. */
export async function createApi(db: Database['db']): Promise<RequestListener> {
  const backend = await createBackend({ db, user: visitorOf });
  const driver: { query(text: string, params?: unknown[]): Promise<{ rows: unknown[] }> } = db;
  const sql = (async (text, params) => (await driver.query(text, params)).rows) as Sql;
  await sql(VISITORS_TABLE);
  await backend.sweep();

  const app: App = new Hono();
  mountOtherDevice(app);
  app.use(welcome, async (c, next) => {
    c.env.outgoing.setHeader('cache-control', 'no-store');
    await next();
  });
  waitForAgencies(app);
  mountSwitches(app, sql);
  mountEndpoints(app, ENDPOINTS, backend, sql);

  app.all('/uploads/:id?', (c) => backend.uploads(c.req.raw));
  app.all('/runs/:key', async (c) => {
    const reply = await backend.runs(c.req.raw);
    // The picker asks about every card, and a browser logs each 404 as an error.
    return reply.status === 404 ? c.body(null, 204) : reply;
  });
  app.post('/reset', async (c) => {
    await bodyOf(c.req.raw);
    await forgetVisitor(sql, visitorOf(c.req.raw));
    return c.json({});
  });

  app.notFound(({ req }) => refusal(new HttpError(404, `There is no endpoint ${req.method} ${req.path}.`)));
  app.onError((error) => {
    if (error instanceof HttpError) return refusal(error);
    console.error(error);
    return refusal(new HttpError(500, 'Something went wrong on our side.'));
  });
  // The globals are Vite's too.
  return getRequestListener(app.fetch, { overrideGlobalObjects: false });
}
