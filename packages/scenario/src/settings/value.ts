import { parseDocument } from 'yaml';
import { keepClassNames } from './classes.js';

/** A value typed on the command line, read as YAML: `0.9`, `true`, `slot`, `{uniform: [0, 9]}`. */
export function parseValue(text: string, key?: string): unknown {
  try {
    // YAML wants a space after a key's colon, but the shell makes people leave it out.
    const spaced = text.replace(/([[{,]\s*[a-z_*][\w.-]*\s*:)(?=[[{\d])/gi, '$1 ');
    const document = parseDocument(/^[[{]/.test(text) ? spaced : text, { logLevel: 'error' });
    if (document.errors.length > 0) return text;
    keepClassNames(document, key === 'workload.classes');
    const value: unknown = document.toJS();
    return typeof value === 'string' && !/^["']/.test(text) ? text : value;
  } catch {
    return text;
  }
}
