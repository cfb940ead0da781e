import { html, nothing } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { adoptSheet } from '../../browser/adopt-sheet.js';
import { isWithin, toUrl } from '../../browser/endpoints.js';
import type { TaskElement } from '../../elements/task/task-element.js';
import { prose } from '../theme/prose.js';
import { decodeReferences } from './references.js';

/** Inserted marks arrive as references, so this is an address with no mark of the author's in it. */
const isInsertedWhole = (href: string): boolean =>
  /^(https?&#58;)?&#47;/i.test(href) && !/[/?#&=]/.test(href.replace(/&#\d+;/g, ''));

/** What was inserted as a part of a URL is percent-encoded, so that it adds no segment, parameter or host. */
const encoded = (character: string): string => encodeURIComponent(character).replace('.', '%2E');

const urlOf = (href: string): URL | undefined =>
  toUrl(decodeReferences(href, isInsertedWhole(href) ? undefined : encoded));

/** @returns Nothing if the text is too deeply nested to read. */
export function renderMarkdown(text: string, host: TaskElement<unknown>, endpoints: string): unknown {
  let written: string | undefined;
  let topHeading: number | undefined;
  const all = (tokens: Token[] = []): unknown[] => tokens.map((token) => one(token as MarkedToken));

  /** An address that stands in the slots as written can carry no answer out. */
  function isLiteral(address: string): boolean {
    written ??= JSON.stringify(host.task.scope.slots);
    return written.includes(JSON.stringify(address).slice(1, -1));
  }

  /** What is filled in may go to the host, unless it could be a secret. */
  const isHosts = (url: URL | undefined, literal: boolean): url is URL =>
    isWithin(url, endpoints) && (literal || !host.task.scope.entrySecret);

  function link({ href, title, tokens, raw }: Tokens.Link): unknown {
    const url = urlOf(href);
    // A bare address is written without its scheme. A reference's own text says nothing of where it leads.
    const literal = isLiteral(raw.startsWith('[') ? href : raw);
    if (!(literal && /^(https?|mailto|tel):$/.test(url?.protocol ?? '')) && !isHosts(url, literal))
      return all(tokens);
    // A new tab, so that the user keeps their place.
    return html`<a
      href=${url?.href ?? ''}
      title=${ifDefined(title ? decodeReferences(title) : undefined)}
      target="_blank"
      rel="noopener noreferrer"
      >${all(tokens)}</a
    >`;
  }

  function one(token: MarkedToken): unknown {
    switch (token.type) {
      case 'paragraph':
        return html`<p>${all(token.tokens)}</p>`;
      case 'heading':
        // The task's title is the h2.
        topHeading ??= token.depth;
        return token.depth <= topHeading
          ? html`<h3>${all(token.tokens)}</h3>`
          : html`<h4>${all(token.tokens)}</h4>`;
      case 'list': {
        const items = token.items.map((item) => html`<li>${all(item.tokens)}</li>`);
        return token.ordered
          ? html`<ol start=${token.start || 1}>
              ${items}
            </ol>`
          : html`<ul>
              ${items}
            </ul>`;
      }
      case 'table': {
        const head = token.header.map((cell) => html`<th scope="col">${all(cell.tokens)}</th>`);
        const rows = token.rows.map(
          (row) =>
            html`<tr>
              ${row.map((cell) => html`<td>${all(cell.tokens)}</td>`)}
            </tr>`,
        );
        return html`<table>
          <thead>
            <tr>
              ${head}
            </tr>
          </thead>
          <tbody>
            ${rows}
          </tbody>
        </table>`;
      }
      case 'blockquote':
        return html`<blockquote>${all(token.tokens)}</blockquote>`;
      case 'code':
        return html`<pre><code>${decodeReferences(token.text)}</code></pre>`;
      case 'codespan':
        return html`<code>${decodeReferences(token.text)}</code>`;
      case 'strong':
        return html`<strong>${all(token.tokens)}</strong>`;
      case 'em':
        return html`<em>${all(token.tokens)}</em>`;
      case 'del':
        return html`<del>${all(token.tokens)}</del>`;
      case 'hr':
        return html`<hr />`;
      case 'br':
        return html`<br />`;
      case 'link':
        return link(token);
      case 'image': {
        // An image is fetched with no click, so even a literal one must be the host's.
        const url = urlOf(token.href);
        const alt = decodeReferences(token.text);
        return isHosts(url, isLiteral(token.href)) ? html`<img src=${url.href} alt=${alt} />` : alt;
      }
      case 'escape':
        return token.text;
      case 'html':
        return token.block ? html`<p>${decodeReferences(token.raw.trim())}</p>` : decodeReferences(token.raw);
      case 'space':
      case 'def':
        return nothing;
      default:
        return 'tokens' in token && token.tokens ? all(token.tokens) : decodeReferences(token.raw);
    }
  }

  try {
    adoptSheet(host, prose.cssText);
    return all(Lexer.lex(text));
  } catch {
    return undefined;
  }
}
