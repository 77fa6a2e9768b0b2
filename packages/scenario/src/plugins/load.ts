import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, resolve } from 'node:path';
import { InputError, isRecord, messageOf, show, suggest } from '@vnesim/model';
import { kindOf, KINDS, type PluginKind, type PluginKinds } from '../settings/plugin-lists.js';
import type { PluginEntry } from '../settings/scenario.js';
import { builtInsFor, LATECOMERS } from './built-in.js';
import type { OnRead } from './import-file.js';

/** Runs a plugin's code, and checks what it exports. @param use what `locate` gave */
export async function loadPlugin<Kind extends PluginKind>(
  kind: Kind,
  use: PluginEntry['use'],
  onRead: OnRead = () => {},
): Promise<PluginKinds[Kind]> {
  if (typeof use !== 'string') return defaultExport(kind, { default: use }, 'A plugin');
  return defaultExport(kind, await importPlugin(kind, use, onRead), use);
}

/** A built-in's name, an absolute path or the plugin itself. It runs no plugin's code. */
export async function locate(
  kind: PluginKind,
  { use, base }: PluginEntry,
): Promise<PluginEntry['use']> {
  if (typeof use !== 'string') return use;
  const isBuiltIn = builtInsFor(kind).has(use);
  if (isBuiltIn && !(LATECOMERS.has(use) && mayBeInstalled(use, [base, resolve()]))) return use;
  if (use.endsWith('.py') && (kind === 'Policy' || kind === 'Observer')) {
    throw new InputError(
      `${use} is Python, which runs as a program of its own. Write: external:script=${use}, or agent:script=${use} if it calls vnesim.serve`,
    );
  }
  const looksLikeFile = /\.[cm]?[jt]s$/.test(use);
  if (looksLikeFile && existsSync(resolve(base, use))) return resolve(base, use);

  const { findPackage } = await import('./import-file.js');
  const file = findPackage(use, [base, resolve()]);
  if (file || isBuiltIn) return file ?? use;
  if (looksLikeFile || use.startsWith('.') || isAbsolute(use)) {
    throw new InputError(
      `Cannot read ${resolve(base, use)}: there is no such plugin. Check the path.`,
    );
  }
  const names =
    kind === 'Observer' || kind === 'Workload'
      ? 'Give'
      : `${suggest(use.split(':')[0], [...builtInsFor(kind).keys()])}, or give`;
  const syntax = use.includes(':') ? ' Write options as NAME:KEY=VALUE,KEY=VALUE.' : '';
  throw new InputError(
    `There is no ${KINDS[kind].noun.replace(/^an? /, '')} named ${show(use)}. ${names} a file's path or an installed package.${syntax}`,
  );
}

/** Spares a built-in the loading of the full resolver. */
function mayBeInstalled(name: string, folders: readonly string[]): boolean {
  const mayFind = (folder: string, specifier: string): boolean => {
    try {
      return Boolean(createRequire(resolve(folder, 'index.js')).resolve(specifier));
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND';
    }
  };
  return folders.some((folder) => mayFind(folder, name) || mayFind(folder, `${name}/package.json`));
}

async function importPlugin(
  kind: PluginKind,
  use: string,
  onRead: OnRead,
): Promise<Record<string, unknown>> {
  const builtIn = builtInsFor(kind).get(use);
  if (builtIn) return builtIn();
  const { importFile } = await import('./import-file.js');
  try {
    return await importFile(use, onRead);
  } catch (error) {
    const why = messageOf(error).split('\nRequire stack')[0].replace(/\s+/g, ' ').trim();
    throw new InputError(`Cannot load ${use}: ${why}`, { cause: error });
  }
}

function defaultExport<Kind extends PluginKind>(
  kind: Kind,
  exports: Record<string, unknown>,
  where: string,
): PluginKinds[Kind] {
  const { method, noun } = KINDS[kind];
  // A CommonJS file's `module.exports` is its default export.
  const plugin = exports?.default ?? (exports?.[method] && exports.name ? exports : undefined);
  const remedy = `Write: export default define${kind}({ name: 'my-name', ${method}: ... })`;
  if (plugin === undefined) {
    const named = Object.keys(exports ?? {}).join(', ');
    throw new InputError(
      `${where} has no default export${named && ` (it exports ${named})`}. ${remedy}.`,
    );
  }
  const other = isRecord(plugin) && !plugin[method] && kindOf(plugin);
  if (other) {
    throw new InputError(
      `${where} is ${KINDS[other].noun}, not ${noun}. List it under the scenario's ${KINDS[other].list}.`,
    );
  }
  if (!isRecord(plugin) || typeof plugin[method] !== 'function') {
    throw new InputError(
      `${where} exports ${show(plugin)}, which has no "${method}" function. ${remedy}.`,
    );
  }
  if (typeof plugin.name !== 'string' || plugin.name === '') {
    throw new InputError(`${where} has no "name". ${remedy}.`);
  }
  return plugin as unknown as PluginKinds[Kind];
}
