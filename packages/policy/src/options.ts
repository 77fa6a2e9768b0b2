import type { DataFile } from './data-file.js';
import type { Distribution } from './random.js';

/** What a plain option can hold. */
export type OptionValue = number | string | boolean;

/** A setting of a plugin that its users can change, as in `--policy eh-alg:threshold=0.9`. */
export interface Option {
  /** The value when none is given. It also sets the option's type. */
  readonly default: OptionValue;
  /** One line on what it does, for lists of options. */
  readonly description?: string;
  /** The only texts that are allowed. */
  readonly choices?: readonly string[];
  /** The least number that is allowed. */
  readonly min?: number;
  /** The greatest number that is allowed. */
  readonly max?: number;
  /** Whether the number must be whole. */
  readonly integer?: boolean;
  /**
   * Marks the text as the path of an input. It must exist, and is resolved like a scenario's other
   * paths. It is never sent to a remote worker.
   */
  readonly path?: boolean;
  /**
   * Marks the text as the path of a file of rows, which the plugin only reads. It gets a `DataFile`,
   * or undefined for an empty path. A sweep sends the file to its remote workers.
   */
  readonly data?: boolean;
  /** Marks the text as a program to run. It is never sent to a remote worker. */
  readonly command?: boolean;
}

/** An option that takes a number or a distribution, for `random.draw`. */
export interface DistributionOption extends Pick<Option, 'description'> {
  /** The value when none is given. */
  readonly default: Distribution;
  /** Tells it from a plain option. */
  readonly distribution: true;
}

/** Options that go under one name, as in `--set failures.links.repair=20`. */
export interface OptionGroup {
  /** The options. None of them may be a file or a command. */
  readonly group: OptionSpecs;
}

/** A plugin's options, by name. A bare value is short for `{ default: value }`. */
export type OptionSpecs = Readonly<
  Record<string, Option | DistributionOption | OptionGroup | OptionValue>
>;

type Widen<Value> = Value extends number ? number : Value extends boolean ? boolean : string;

/** The values of a plugin's options, by name. A plain one has the type of its default, or of its choices. */
export type OptionValues<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]: Specs[Name] extends { group: infer Group extends OptionSpecs }
    ? OptionValues<Group>
    : Specs[Name] extends { distribution: true }
      ? Distribution
      : Specs[Name] extends { data: true }
        ? DataFile | undefined
        : Specs[Name] extends { choices: readonly (infer Choice)[] }
          ? Choice
          : Widen<Specs[Name] extends { default: infer Value } ? Value : Specs[Name]>;
};
