// The one checker of options, for those of plugins and those of the product's own functions.
import { InputError, show, suggest } from '@vnesim/model';
import type { Option, OptionValue } from './options.js';

/** An option of our own whose values `Option` cannot state. */
export class TestedOption {
  readonly default: OptionValue;

  /** @param takes says in words what `allows` lets through */
  constructor(byDefault: OptionValue, readonly takes: string, readonly allows: (value: unknown) => boolean) {
    this.default = byDefault;
  }
}

type Declaration = Option | TestedOption;

/** An option that takes one of some names, the first by default, or a number of something. */
export function namesOrCount(names: readonly string[], counted: string): TestedOption {
  return new TestedOption(
    names[0],
    `${names.length > 2 ? 'one of ' : ''}${names.join(', ')} or a number of ${counted}`,
    (value) => names.includes(value as string) || (Number.isInteger(value) && Number(value) >= 1),
  );
}

/** A value for every option: the one given, or else its default. Other keys are passed over. */
export function checkOptions<Values>(
  options: Record<keyof Values & string, Declaration>,
  given: Partial<Values>,
): Values {
  const entries = Object.entries<Declaration>(options).map(([name, option]) => [
    name,
    checkOption(name, option, given[name as keyof Values] ?? option.default),
  ]);
  return Object.fromEntries(entries) as Values;
}

/** Returns the value if the option takes it. @param subject is how the error names the option */
export function checkOption<Value>(subject: string, option: Declaration, value: Value): Value & OptionValue {
  if (allows(option, value)) return value;
  throw new InputError(`${subject} must be ${describeOption(option)}, not ${show(value)}.`);
}

export function refuseUnknownOptions(who: string, given: object, names: readonly string[]): void {
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${who} has no option ${show(unknown)}. ${suggest(unknown, names)}.`);
}

function allows(option: Declaration, value: unknown): value is OptionValue {
  if (option instanceof TestedOption) return option.allows(value);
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
  if (option instanceof TestedOption) return option.takes;
  const { default: value, choices, min, max, integer } = option;
  if (choices) return `one of ${choices.join(', ')}`;
  const number = integer ? 'a whole number' : 'a number';
  if (min !== undefined && max !== undefined) return `${number} from ${min} to ${max}`;
  if (min !== undefined) return `${number} that is ${min} or more`;
  if (max !== undefined) return `${number} up to ${max}`;
  if (typeof value === 'number') return number;
  return typeof value === 'boolean' ? 'true or false' : 'some text';
}
