// The one checker of options, for those of plugins and those of the product's own functions.
import { InputError, show, suggest } from '@vnesim/model';
import type { Option, OptionValue } from './options.js';

/** An option of our own whose values `Option` cannot state. */
export interface TestedOption extends Option {
  /** What `allows` lets through, in words. */
  readonly takes: string;
  allows(value: unknown): boolean;
}

type Declaration = Option | TestedOption;

export const COUNT: Option = { default: 1, min: 1, integer: true };

/** An option that takes one of some names, the first by default, or a number of something. */
export const namesOrCount = (names: readonly string[], counted: string): TestedOption => ({
  default: names[0],
  takes: `${names.length > 2 ? 'one of ' : ''}${names.join(', ')} or a number of ${counted}`,
  allows: (value) => names.includes(value as string) || allows(COUNT, value),
});

/** A value for every option: the one given, or else its default. Other keys are passed over. */
export function checkOptions<Given, Name extends keyof Given & string>(
  options: Record<Name, Declaration>,
  given: Given,
): { [Key in Name]: NonNullable<Given[Key]> } {
  const entries = Object.entries<Declaration>(options).map(([name, option]) => [
    name,
    checkOption(name, option, given[name as Name] ?? option.default),
  ]);
  return Object.fromEntries(entries) as { [Key in Name]: NonNullable<Given[Key]> };
}

/** @param subject is how the error names the option */
export function checkOption(subject: string, option: Declaration, value: unknown): OptionValue {
  if (allows(option, value)) return value;
  throw new InputError(`${subject} must be ${describeOption(option)}, not ${show(value)}.`);
}

export function refuseUnknownOptions(who: string, given: object, names: readonly string[]): void {
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${who} has no option ${show(unknown)}. ${suggest(unknown, names)}.`);
}

function allows(option: Declaration, value: unknown): value is OptionValue {
  if ('allows' in option) return option.allows(value);
  const { choices, min = -Infinity, max = Infinity, integer } = option;
  if (typeof value !== typeof option.default) return false;
  if (choices) return choices.includes(value as string);
  if (typeof value !== 'number') return option.min === undefined && option.max === undefined;
  return (
    Number.isFinite(value) && value >= min && value <= max && (!integer || Number.isInteger(value))
  );
}

/** What values an option takes, in words. */
export function describeOption(option: Declaration): string {
  if ('allows' in option) return option.takes;
  const { default: value, choices, min, max, integer } = option;
  if (choices) return `one of ${choices.join(', ')}`;
  const number = integer ? 'a whole number' : 'a number';
  if (min !== undefined && max !== undefined) return `${number} from ${min} to ${max}`;
  if (min !== undefined) return `${number} that is ${min} or more`;
  if (max !== undefined) return `${number} up to ${max}`;
  if (typeof value === 'number') return number;
  return typeof value === 'boolean' ? 'true or false' : 'some text';
}
