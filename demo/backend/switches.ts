import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import type { Sql } from 'usecases-elements/server';
import type { Settings } from '../shared/contract.js';
import { badField, HttpError } from './http-error.js';
import { bodyOf, type App } from './router.js';
import { visitorOf } from './visitors.js';

/** The faults that a visitor can switch on. They stand outside `once`, as a bad network or agency would. */
export function mountSwitches(app: App, sql: Sql): void {
  const query = <Row>(request: Request, text: string, ...params: unknown[]): Promise<Row[]> =>
    sql<Row>(text, [visitorOf(request), ...params]);

  app.get('/settings', async (c) => {
    const [settings] = await query<Settings>(
      c.req.raw,
      'select flaky_tries is not null as flaky, lose_reply as "loseReply" from demo_visitors where id = $1',
    );
    return c.json(settings ?? { flaky: false, loseReply: false });
  });

  app.put('/settings', async (c) => {
    const body = await bodyOf(c.req.raw);
    for (const [name, value] of Object.entries(body)) {
      if (typeof value !== 'boolean') throw badField(name, 'Give true or false.');
    }
    const set = (column: string, value: unknown): Promise<unknown> =>
      query(
        c.req.raw,
        `insert into demo_visitors (id, ${column}) values ($1, $2) on conflict (id) do update set ${column} = $2`,
        value,
      );
    if ('flaky' in body) await set('flaky_tries', body.flaky ? 0 : null);
    if ('loseReply' in body) await set('lose_reply', body.loseReply);
    return c.json({});
  });

  app.post('*', async (c, next) => {
    await next();
    if (!c.req.header('idempotency-key')) return;
    const lost = await query(
      c.req.raw,
      'update demo_visitors set lose_reply = false where id = $1 and lose_reply returning 1',
    );
    if (!lost.length) return;
    // A browser sends again by itself if a connection closes with no byte of a reply, so the reply is begun first.
    const { outgoing } = c.env;
    outgoing.writeHead(200, { 'content-type': 'application/json', 'content-length': '100' });
    outgoing.write('{', () => outgoing.destroy());
    c.res = RESPONSE_ALREADY_SENT;
  });

  app.post('/applications/:id/checks/fraud', async (c, next) => {
    const [flaky] = await query<{ tries: number | null }>(
      c.req.raw,
      'update demo_visitors set flaky_tries = flaky_tries + 1 where id = $1 returning flaky_tries as tries',
    );
    // By count, not by chance: the run's own retry fails, and the user's Try again gets through.
    if ((flaky?.tries ?? 0) % 4) throw new HttpError(503, 'The fraud register did not answer.');
    await next();
  });
}
