import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { faultAt, readText } from '@vnesim/formats';
import { InputError, isRecord, messageOf, show, suggest } from '@vnesim/model';
import { isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import { keepClassNames } from './classes.js';
import { installed } from './installation.js';
import type { KeyPath } from './schema.js';

/** Settings that are not yet checked, and where they came from. */
export interface Unchecked {
  settings: Record<string, unknown>;
  /** The folder that its paths are relative to. */
  base: string;
  whereIs: (path: KeyPath) => string;
}

const MAX_MEGABYTES = 16;
const MAX_ALIASES = 1000;
const TOO_DEEP = /(?:[[{][^[\]{}]*){101}|(?:- ){101}| {1000}/;

export async function readScenarioFile(nameOrPath: string): Promise<Unchecked> {
  const path = locate(nameOrPath);
  const text = await readText(path, { maxMegabytes: MAX_MEGABYTES });
  if (TOO_DEEP.test(text))
    throw faultAt(path, undefined, 'it nests deeper than the limit of 100 levels');
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    merge: true,
  });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const [error] = document.errors;
  if (error) throw faultAt(path, lineAt(error.pos[0]), `not valid YAML or JSON (${error.message})`);

  keepClassNames(document);
  let settings: unknown;
  try {
    settings = document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (thrown) {
    throw faultAt(path, undefined, `not valid YAML (${messageOf(thrown)})`);
  }
  if (!isRecord(settings)) {
    throw faultAt(
      path,
      undefined,
      'not a scenario. It needs the keys substrate and workload. Give a topology to --substrate',
    );
  }

  function whereIs(keys: KeyPath): string {
    if (keys.length === 0) return path;
    const parent = document.getIn(keys.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && key.value === keys.at(-1))?.key
      : document.getIn(keys, true);
    return isNode(node) && node.range
      ? `${path}, line ${lineAt(node.range[0])}`
      : whereIs(keys.slice(0, -1));
  }
  const name = basename(path, extname(path));
  return { settings: { name, ...settings }, base: dirname(resolve(path)), whereIs };
}

function locate(nameOrPath: string): string {
  const exists = existsSync(nameOrPath);
  if (exists && !statSync(nameOrPath).isDirectory()) return nameOrPath;
  const bundled = readdirSync(installed('scenarios'))
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => basename(file, '.yaml'));
  if (bundled.includes(nameOrPath)) return installed('scenarios', `${nameOrPath}.yaml`);
  if (exists) return nameOrPath;
  throw new InputError(
    `There is no file or bundled scenario named ${show(nameOrPath)}. ${suggest(nameOrPath, bundled)}.`,
  );
}
