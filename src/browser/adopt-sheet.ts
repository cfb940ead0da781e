/** By their CSS. A sheet belongs to the document that made it, and an element may be moved into a frame. */
const sheetsByDocument = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** Adds a part of the theme to the document or shadow root that an element is in. An adopted sheet needs no CSP allowance. */
export function adoptSheet(element: Element & { servedSheets?: Set<string> }, cssText: string): void {
  // On a server an element is in no document, and its CSS goes into the markup.
  if (element.servedSheets?.add(cssText)) return;
  const root = element.getRootNode() as Document | ShadowRoot;
  const { ownerDocument } = element;
  const view = ownerDocument.defaultView;
  if (!view || !root.adoptedStyleSheets) return;

  const sheets = sheetsByDocument.get(ownerDocument) ?? new Map<string, CSSStyleSheet>();
  sheetsByDocument.set(ownerDocument, sheets);
  let sheet = sheets.get(cssText);
  if (!sheet) {
    sheets.set(cssText, (sheet = new view.CSSStyleSheet()));
    sheet.replaceSync(cssText);
  }
  if (root.adoptedStyleSheets.includes(sheet)) return;
  // Ours come first, so that the sheets of a host component win over them.
  root.adoptedStyleSheets = [...new Set([...sheets.values(), ...root.adoptedStyleSheets])];
}
