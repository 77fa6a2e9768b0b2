// A job names a plugin by a hash, and a worker looks for that hash among those it may run.
import { basename, resolve } from 'node:path';
import { InputError } from '@vnesim/model';
import type { Option } from '@vnesim/policy';
import { changedFile, fingerprint } from '@vnesim/results';
import {
  BUILT_IN,
  type Describe,
  digestOf,
  listPolicies,
  type PluginEntry,
  type PluginKind,
  pythonFiles,
  resolvePlugin,
  toEntry,
} from '@vnesim/scenario';
import { type PluginCall } from './protocol.js';

/** A plugin on this machine. */
interface Local {
  kind: PluginKind;
  entry: PluginEntry & { use: string; as: string };
  /** Its code, as it was loaded. */
  files: Record<string, string>;
  /** The options that are paths or commands, which no job carries. */
  guarded: { name: string; value: unknown; isPath: boolean }[];
  others: Record<string, unknown>;
}

const isGuarded = ({ path, command }: Option): boolean => Boolean(path || command);

async function open(kind: PluginKind, given: PluginEntry, describe: Describe): Promise<Local> {
  const { entry, facts } = await resolvePlugin(kind, given, describe);
  const values = Object.entries(entry.options);
  return {
    kind,
    entry: entry as Local['entry'],
    files: facts.files,
    guarded: values
      .filter(([name]) => isGuarded(facts.options[name]))
      .map(([name, value]) => ({ name, value, isPath: facts.options[name].path ?? false })),
    others: Object.fromEntries(values.filter(([name]) => !isGuarded(facts.options[name]))),
  };
}

/** Of content only, so that it is the same wherever the files lie. */
async function identify({ entry: { use }, files, guarded }: Local): Promise<string> {
  const contentOf = (path: string): Promise<string[]> =>
    Promise.all((path.endsWith('.py') ? pythonFiles(path) : [path]).map(fingerprint));
  const named = Object.entries(files).map(([path, hash]) =>
    path === use ? hash : `${basename(path)} ${hash}`,
  );
  const options = guarded.map(async ({ name, value, isPath }) => [
    name,
    isPath && value !== '' ? await contentOf(value as string) : value,
  ]);
  return digestOf(
    JSON.stringify([BUILT_IN.has(use) ? use : named.sort(), await Promise.all(options)]),
  );
}

/** What a job says of a plugin. */
export async function callOf(
  kind: PluginKind,
  entry: PluginEntry,
  describe: Describe,
): Promise<PluginCall> {
  const local = await open(kind, entry, describe);
  return {
    hash: await identify(local),
    name: basename(local.entry.use),
    guarded: local.guarded.map(({ name }) => name),
    as: local.entry.as,
    options: local.others,
  };
}

/** The plugins that a worker may run. */
export class Allowed {
  readonly #plugins: readonly Local[];
  readonly #describe: Describe;

  /** The built-in policies that take no path or command, and what the worker's operator listed. */
  static async load(
    policies: readonly unknown[],
    observers: readonly unknown[],
    describe: Describe,
  ): Promise<Allowed> {
    const harmless = (await listPolicies())
      .filter(({ options }) => !Object.values(options).some(isGuarded))
      .map(({ name }) => name);
    const openAll = (kind: PluginKind, inputs: readonly unknown[]): Promise<Local>[] =>
      inputs.map(async (input) => {
        const entry = toEntry(input, resolve(), `A worker's ${kind.toLowerCase()}`);
        if (typeof entry.use === 'string') return open(kind, entry, describe);
        throw new InputError(
          `A worker runs in other processes, which load "${entry.use.name}" for themselves. Give the path of its file.`,
        );
      });
    return new Allowed(
      await Promise.all([
        ...openAll('Policy', [...harmless, ...policies]),
        ...openAll('Observer', observers),
      ]),
      describe,
    );
  }

  private constructor(plugins: readonly Local[], describe: Describe) {
    this.#describe = describe;
    this.#plugins = plugins;
  }

  /** The entry to run. Its code, paths and commands are the worker's own, whatever the job says. */
  async entryFor(
    kind: PluginKind,
    call: PluginCall,
  ): Promise<{ entry: PluginEntry; files: Local['files'] }> {
    const candidates = this.#plugins.filter((local) => local.kind === kind);
    for (const local of candidates) {
      if ((await this.#identifyNow(local)) !== call.hash) continue;
      const own = Object.fromEntries(local.guarded.map(({ name, value }) => [name, value]));
      const entry = { ...local.entry, as: call.as, options: { ...call.options, ...own } };
      return { entry, files: local.files };
    }
    const fault = candidates.some(({ entry }) => basename(entry.use) === call.name)
      ? `The worker's ${call.name} differs from the sweep's in its code, files or commands`
      : `The worker does not list ${call.name}`;
    const options = call.guarded.map((name) => `${name}=...`).join();
    const flag = `--${kind.toLowerCase()} ${call.name}${options && `:${options}`}`;
    throw new InputError(
      `${fault}. Add ${flag} to the worker's command, with the same files${options && ' and values'} as the sweep has.`,
    );
  }

  /** Its files may have been edited since the worker began. One that no longer loads matches no job. */
  async #identifyNow(local: Local): Promise<string | undefined> {
    try {
      if (await changedFile(local.files))
        Object.assign(local, await open(local.kind, local.entry, this.#describe));
      return await identify(local);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}
