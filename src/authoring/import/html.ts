import type { Nodes as HtmlNode } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { toMdast } from 'hast-util-to-mdast';
import type { Nodes as MarkdownNode, Root } from 'mdast';
import { gfmTableToMarkdown } from 'mdast-util-gfm-table';
import { toMarkdown } from 'mdast-util-to-markdown';
import type { Source } from './losses.js';

/** What Markdown has no place for, and a reader would miss. */
const LEFT_OUT = 'script iframe video audio embed object svg math canvas input select textarea'.split(' ');

/** Keeps what Markdown can show, and says what it cannot. */
function prune(node: HtmlNode, source: Source): void {
  if (!('children' in node)) return;
  node.children = node.children.filter((child) => {
    if (child.type !== 'element') return child.type === 'text';
    if (LEFT_OUT.includes(child.tagName))
      return source.lose('look', `Its <${child.tagName}> is left out. Link to it, or write a custom task.`);
    if (child.tagName === 'img') {
      if (/^\s*data:/i.test(String(child.properties.src)))
        return source.lose(
          'look',
          'Its embedded image is left out. Serve it as a file, and add it to the text.',
        );
      source.lose('look', 'Its image shows only from an address under the app\'s "endpoints". Add it there.');
    }
    if (child.tagName === 'a' && !/^(https?|mailto|tel):/i.test(String(child.properties.href).trim())) {
      const { href } = child.properties;
      if (href)
        source.lose(
          'look',
          `Its link to "${String(href).slice(0, 80)}" is plain text. Give it a full address.`,
        );
      child.tagName = 'span';
    }
    if (['u', 'mark', 's', 'del', 'strike'].includes(child.tagName)) child.tagName = 'span';
    prune(child, source);
    return true;
  }) as typeof node.children;
}

const childrenOf = (node: MarkdownNode): MarkdownNode[] => ('children' in node ? node.children : []);

const INLINE = ['strong', 'emphasis', 'link'];

const isSpace = (node?: MarkdownNode): boolean =>
  node?.type === 'break' || (node?.type === 'text' && !node.value.trim());

/** Takes the white space off both ends of a node's children, and gives it. */
function trimEnds(node: MarkdownNode): [start: MarkdownNode[], end: MarkdownNode[]] {
  const children = childrenOf(node);
  const start: MarkdownNode[] = [];
  const end: MarkdownNode[] = [];
  while (isSpace(children[0])) start.push(children.shift() as MarkdownNode);
  while (isSpace(children.at(-1))) end.unshift(children.pop() as MarkdownNode);
  const [first, last] = [children[0], children.at(-1)];
  if (first?.type === 'text' && first.value !== (first.value = first.value.trimStart()))
    start.push({ type: 'text', value: ' ' });
  if (last?.type === 'text' && last.value !== (last.value = last.value.trimEnd()))
    end.unshift({ type: 'text', value: ' ' });
  return [start, end];
}

/** Editors leave empty paragraphs and line breaks for spacing, and spaces inside emphasis, where Markdown has none. */
function tidy(node: MarkdownNode): void {
  if (!('children' in node)) return;
  const children: MarkdownNode[] = [];
  for (const child of node.children) {
    tidy(child);
    const isInline = INLINE.includes(child.type);
    const isBlock = child.type === 'paragraph' || child.type === 'heading';
    const [start, end] = isInline || isBlock ? trimEnds(child) : [[], []];
    const kept = (isInline || isBlock) && !childrenOf(child).length ? [] : [child];
    for (const next of isInline ? [...start, ...kept, ...end] : kept) {
      const last = children.at(-1);
      if (last?.type === 'text' && next.type === 'text')
        last.value = (last.value + next.value).replace(/ +/g, ' ');
      else if (last?.type === next.type && ['strong', 'emphasis'].includes(next.type))
        childrenOf(last).push(...childrenOf(next));
      else children.push(next);
    }
  }
  if (node.type === 'list' || node.type === 'listItem') node.spread = false;
  node.children = children as typeof node.children;
}

function parse(html: string, source: Source): Root {
  const tree = fromHtml(html, { fragment: true });
  prune(tree, source);
  const root = toMdast(tree) as Root;
  tidy(root);
  return root;
}

const write = (root: Root): string =>
  toMarkdown(root, { bullet: '-', resourceLink: true, extensions: [gfmTableToMarkdown()] }).trim();

export const htmlToMarkdown = (html: string, source: Source): string => write(parse(html, source));

function wordsOf(node: MarkdownNode): string {
  if ('value' in node) return node.value;
  if (node.type === 'image') return node.alt ?? '';
  return childrenOf(node).map(wordsOf).join('') + (INLINE.includes(node.type) ? '' : ' ');
}

const hasLink = (node: MarkdownNode): boolean => node.type === 'link' || childrenOf(node).some(hasLink);

export function htmlToText(html: string, source: Source): string {
  const root = /[<&]/.test(html) ? parse(html, source) : undefined;
  if (root && hasLink(root))
    source.lose('look', 'A label or message cannot hold a link. Put the link in "help".');
  return (root ? wordsOf(root) : html).replace(/[ \t\r\n]+/g, ' ').trim();
}

/** Whether it is at most one paragraph, with no formatting. */
export function isPlain(html: string, source: Source): boolean {
  if (!html.includes('<')) return true;
  const [first, second] = parse(html, source).children;
  return (
    !first || (!second && first.type === 'paragraph' && first.children.every(({ type }) => type === 'text'))
  );
}

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
