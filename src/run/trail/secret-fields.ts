import { isList, isRecord, own, put, type Data } from '../../expression/values.js';

type Parts = [open: unknown, secret: unknown];

/**
 * Parts what a form holds by its fields as they are written, hidden ones too. They may be anything, since nothing has
 * checked the slots of a host's own Form. The secret part is absent if there is none.
 */
export function splitByFields(value: unknown, fields: unknown, isSecret: (field: Data) => boolean): Parts {
  if (isList(value)) {
    const rows = value.map((row) => splitByFields(row, fields, isSecret));
    return [
      rows.map(([open]) => open),
      rows.some(([, secret]) => secret) ? rows.map(([, secret]) => secret ?? {}) : undefined,
    ];
  }
  if (!isRecord(value)) return [value, undefined];
  const open = { ...value };
  let secrets: Data | undefined;

  function visit(siblings: unknown, allSecret: boolean): void {
    for (const field of isList(siblings) ? siblings : []) {
      if (!isRecord(field)) continue;
      const name = String(field.name);
      if (field.name != null && !Object.hasOwn(open, name)) continue;
      const secret = allSecret || isSecret(field);
      if (field.name == null) visit(field.fields, secret);
      else if ((secret || field.fields) && field.type !== 'note' && own(open, name) !== undefined) {
        const [kept, taken] = secret
          ? [undefined, open[name]]
          : splitByFields(open[name], field.fields, isSecret);
        if (secret) delete open[name];
        else put(open, name, kept);
        if (taken !== undefined) put((secrets ??= {}), name, taken);
      }
    }
  }

  visit(fields, false);
  return [open, secrets];
}
