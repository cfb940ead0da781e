// Turns the views' templates into text. The renderer escapes `<`, `>` and quotes in every value, so the patterns here
// can match only what the views themselves have written.
type Renderer = typeof import('@lit-labs/ssr');

export type ToMarkup = (template: unknown) => string;

async function loadRenderer(): Promise<Renderer> {
  try {
    return await import('@lit-labs/ssr');
  } catch (cause) {
    if (!/MODULE_NOT_FOUND/.test(String((cause as { code?: string }).code))) throw cause;
    throw new Error('Rendering needs a package that is not installed. Run "npm install @lit-labs/ssr".', {
      cause,
    });
  }
}

/** Resolves to a function that gives HTML for a page with no script yet. */
export async function loadToMarkup(): Promise<ToMarkup> {
  const { render } = await loadRenderer();
  return (template) =>
    // With no element renderers, since Lit's would give each element a shadow root.
    [...render(template, { elementRenderers: [] })]
      .join('')
      // The app renders anew, and needs no markers.
      .replace(/<!--\/?lit-(part|node)[^>]*-->|<\?>/g, '')
      // Lit cannot bind a textarea's content. The parser drops a first line break there.
      .replace(/(<textarea\s[^>]*?)data-text="([^"]*)"([^>]*>)/g, '$1$3\n$2')
      // Outside a dialog, such a form sends nothing and stays as it is.
      .replace(/<form(?=\s)/g, '<form method="dialog"');
}

const escape = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** One of the elements around a view, which on a page are made by code and have no template. */
export function element(tag: string, attributes: Record<string, string>, markup: string): string {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escape(String(value))}"`);
  return `<${tag}${written.join('')}>${markup}</${tag}>`;
}
