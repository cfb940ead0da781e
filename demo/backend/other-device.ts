import { setCookie } from 'hono/cookie';
import { html } from 'hono/html';
import type { App } from './router.js';
import { COOKIE, visitorOf } from './visitors.js';

/** Stands in for signing in on a second device: whoever opens a visitor's link becomes that visitor. */
export function mountOtherDevice(app: App): void {
  app.get('/other-device', (c) => {
    const visitor = visitorOf(c.req.raw);
    if (!visitor) return c.redirect('/claim.html');
    const link = new URL(`/api/other-device/${visitor}`, c.req.url).href;
    return c.html(
      html`<!doctype html>
        <html lang="en">
          <title>Go on in another browser</title>
          <p>Open this address in another browser, or in a private window: <a href="${link}">${link}</a></p>
        </html>`,
    );
  });

  app.get('/other-device/:visitor{[\\w-]{36}}', (c) => {
    setCookie(c, 'visitor', c.req.param('visitor'), COOKIE);
    return c.redirect('/claim.html');
  });
}
