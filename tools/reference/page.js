import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { resolveConfig } from 'prettier';
import { root } from '../workspace.js';
import { CONTENTS, OPENING } from './contents.js';
import { readExports } from './declarations.js';
import { toMarkdown } from './markdown.js';
import { outline } from './outline.js';

/** @import { Option, Policy } from '../../dist/types/cli/index.js' */

export const PAGE = join(root, 'docs/api.md');

/** Makes the API reference from the build, and lists what the source must still say. */
export async function makePage() {
  const exported = readExports(join(root, 'tools/reference/tsconfig.library.json'));
  const library = await import(pathToFileURL(join(root, 'dist/index.js')).href);
  for (const [name, declaration] of exported) {
    if (!library[name]?.decide) continue;
    declaration.signature = `const ${name}: Policy;`;
    declaration.comment.text = describePolicy(library[name]);
  }
  const { sections, faults } = outline(exported, CONTENTS);
  return { text: await toMarkdown(OPENING, sections, (await resolveConfig(PAGE)) ?? {}), faults };
}

/**
 * A policy describes itself and its options for `vnesim policies`, so it needs no doc comment.
 * @param {Policy} policy
 */
function describePolicy({ name, description, options = {} }) {
  if (!description) return '';
  const items = Object.entries(options).map(([name, given]) => {
    const option = /** @type {Option} */ (typeof given === 'object' ? given : { default: given });
    const choices = option.choices?.map((choice) => `\`${choice}\``).join(', ');
    const sentences = [option.description, choices && `The choices are ${choices}`];
    const text = sentences.flatMap((each) => (each ? `${each}.` : [])).join(' ');
    return `- \`${name}\`, by default \`${option.default}\`. ${text}`;
  });
  return `${description} Its name is \`${name}\`.\n\n${items.join('\n')}`;
}
