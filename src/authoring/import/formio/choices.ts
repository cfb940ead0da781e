import { isRecord, own, type Data } from '../../../expression/values.js';
import { listIn, textIn, valueAt } from '../json.js';

export interface Choice {
  value: unknown;
  /** HTML. */
  label: string;
  description: string;
}

/** Form.io sends the option "20" as a number and "true" as a boolean, unless `dataType` says otherwise. */
export function asSent(value: unknown, { type, dataType }: Data): unknown {
  if ((type !== 'radio' && type !== 'select') || typeof value === 'object' || value === undefined)
    return value;
  const text = String(value);
  const allows = (wanted: string): boolean => !dataType || dataType === 'auto' || dataType === wanted;
  if (allows('number') && String(Number(text)) === text && Number.isFinite(Number(text))) return Number(text);
  if (allows('boolean') && (text === 'true' || text === 'false')) return text === 'true';
  return dataType === 'object' ? value : text;
}

function listedIn({ type, values, data, dataSrc }: Data): unknown {
  if (type !== 'select') return dataSrc === 'url' ? [] : values;
  if (!dataSrc || dataSrc === 'values') return own(data, 'values');
  if (dataSrc !== 'json') return [];
  try {
    return typeof own(data, 'json') === 'string'
      ? JSON.parse(own(data, 'json') as string)
      : own(data, 'json');
  } catch {
    return [];
  }
}

/** The options that are written in a component. */
export function choicesOf(json: Data): Choice[] {
  const isSelect = json.type === 'select';
  const valueKey = (isSelect && textIn(json.valueProperty)) || (json.dataSrc === 'json' ? '' : 'value');
  const template = (isSelect && textIn(json.template)) || '{{ item.label }}';
  return listIn(listedIn(json)).flatMap((item) => {
    const value = asSent(isRecord(item) && valueKey ? valueAt(item, valueKey) : item, json);
    if (value == null || value === '') return [];
    const filled = template.replace(/\{\{\s*([\w.]+)\s*\}\}/g, (_, path: string) =>
      textIn(valueAt({ item }, path)),
    );
    const label = filled.includes('{{')
      ? textIn(own(item, 'label'))
      : filled.replace(/^<span>(.*)<\/span>$/s, '$1');
    return { value, label, description: textIn(own(item, 'description')) };
  });
}
