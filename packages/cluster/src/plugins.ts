// A job names a plugin by a hash, and a worker looks for that hash among those it may run.
import { basename, resolve } from 'node:path';
import { InputError } from '@vnesim/model';
import { changedFile, fingerprint } from '@vnesim/results';
import {
  builtInsFor,
  type Declared,
  type Describe,
  digestOf,
  isOurs,
  listPolicies,
  type PluginEntry,
  type PluginKind,
  type PluginLists,
  pluginsIn,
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
  /** The names of those others that are data files, which travel as inputs do. */
  data: string[];
}

const isGuarded = ({ path, command, data }: Declared): boolean =>
  Boolean((path && !data) || command);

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
    data: Object.keys(facts.options).filter((name) => facts.options[name].data),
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
  return digestOf(JSON.stringify([isOurs(use) ? use : named.sort(), await Promise.all(options)]));
}

/** What a job says of a plugin. */
export async function callOf(
  kind: PluginKind,
  entry: PluginEntry,
  describe: Describe,
  hashOf: (path: string) => Promise<string>,
): Promise<PluginCall> {
  const local = await open(kind, entry, describe);
  const options = { ...local.others };
  for (const name of local.data) options[name] &&= await hashOf(options[name] as string);
  return {
    hash: await identify(local),
    name: basename(local.entry.use),
    guarded: local.guarded.map(({ name }) => name),
    as: local.entry.as,
    options,
  };
}

/** The plugins that a worker may run. */
export class Allowed {
  readonly #plugins: readonly Local[];
  readonly #describe: Describe;

  /** The built-in plugins that take no path or command, and what the worker's operator listed. */
  static async load(listed: PluginLists<unknown>, describe: Describe): Promise<Allowed> {
    const harmless = (await listPolicies())
      .filter(({ options }) => !Object.values(options).some(isGuarded))
      .map(({ name }) => name);
    const builtIns = { policies: harmless, dynamics: [...builtInsFor('Dynamics').keys()] };
    const all = [...pluginsIn(builtIns), ...pluginsIn(listed)].map(
      async ({ kind, entry: input }) => {
        const entry = toEntry(input, resolve(), `A worker's ${kind.toLowerCase()}`);
        if (typeof entry.use === 'string') return open(kind, entry, describe);
        throw new InputError(
          `A worker runs in other processes, which load "${entry.use.name}" for themselves. Give the path of its file.`,
        );
      },
    );
    return new Allowed(await Promise.all(all), describe);
  }

  private constructor(plugins: readonly Local[], describe: Describe) {
    this.#describe = describe;
    this.#plugins = plugins;
  }

  /** The entry to run. Its code, paths and commands are the worker's own, whatever the job says. */
  async entryFor(
    kind: PluginKind,
    call: PluginCall,
  ): Promise<Pick<Local, 'entry' | 'files' | 'data'>> {
    const candidates = this.#plugins.filter((local) => local.kind === kind);
    for (const local of candidates) {
      if ((await this.#identifyNow(local)) !== call.hash) continue;
      const own = Object.fromEntries(local.guarded.map(({ name, value }) => [name, value]));
      const entry = { ...local.entry, as: call.as, options: { ...call.options, ...own } };
      return { entry, files: local.files, data: local.data };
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
