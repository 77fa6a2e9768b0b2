// Follows a page of the manual as a reader would.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { cli, isFull, node, readText, root, start } from './support.js';

export const PAGES = [
  'README.md',
  ...fs
    .readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export function blocksOf(page) {
  return Array.from(
    readText(root, page).matchAll(/^```(\w+)\n(.*?)^```$/gms),
    ([, language, text]) => ({ language, text }),
  );
}

/** Saves a block, if it opens with a file's name. */
export function saveFile(text, cwd) {
  const file = /^(?:\/\/|#) ([\w-]+\.\w+)\n/.exec(text)?.[1];
  if (file) fs.writeFileSync(join(cwd, file), text);
}

function inShell(script, cwd) {
  const env = {
    ...process.env,
    PATH: `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}`,
    npm_config_offline: 'true',
  };
  return start('bash', ['-e', '-o', 'pipefail', '-c', script], { cwd, env });
}

const NOTE_WORDS = `note() { printf '%s\\t' "$@"; echo; }
  vnesim() { note vnesim "$@"; }; node() { note node "$@"; }; npx() { "$@"; }`;
const SHORTER = { sweep: ['--set', 'horizon=20'], 'check-policy': ['--cases', '1'] };

/** A quick run has the shell only split plain commands into words. It cuts the long ones short. */
async function* outcomesOf(script, cwd) {
  if (isFull || /[|<>]/.test(script)) return yield inShell(script, cwd);
  const noted = await inShell(`${NOTE_WORDS}\n${script}`, cwd);
  yield { ...noted, stdout: '' };
  for (const line of noted.stdout.split('\t\n').slice(0, -1)) {
    const [program, ...args] = line.split('\t');
    yield program === 'node'
      ? node(args[0], cwd)
      : cli([...args, ...(SHORTER[args[0]] ?? [])], cwd);
  }
}

/** Saves the page's files, and runs each shell block but those that use npm itself. */
export async function follow(t, page, cwd) {
  let output = '';
  for (const { language, text } of blocksOf(page)) {
    saveFile(text, cwd);
    if (language !== 'sh' || text.startsWith('npm ')) continue;
    for await (const { code, stdout, stderr } of outcomesOf(text, cwd)) {
      t.is(code, 0, `${text}\n${stderr}`);
      output += stdout;
    }
  }
  return output;
}
