/**
 * The error for a bad scenario, file or option. Its message says what is wrong, where, and how to
 * mend it.
 */
export class InputError extends Error {
  /** Tells this error from others without `instanceof`. */
  override readonly name = 'InputError';
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : show(thrown);
}

/** Any value, short enough to quote in a message. */
export function show(value: unknown): string {
  let text: string | undefined;
  try {
    text =
      typeof value === 'object' || typeof value === 'string' ? JSON.stringify(value) : undefined;
  } catch {
    text = 'an object';
  }
  text ??= typeof value === 'function' ? 'a function' : String(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** Text as a shell needs it, for advice that can be pasted. */
export function shellWord(text: string): string {
  return /^[\w./=-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
