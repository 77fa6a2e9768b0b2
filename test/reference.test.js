import * as fs from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { run } from '../dist/index.js';
import { readExports } from '../tools/reference/declarations.js';
import { outline } from '../tools/reference/outline.js';
import { makePage, PAGE } from '../tools/reference/page.js';
import { blocksOf } from './manual.js';
import { node, readText, root, scratch, start } from './support.js';

test('the API reference is what the source gives, and lacks no sentence', async (t) => {
  const { text, faults } = await makePage();
  t.deepEqual(faults, []);
  t.is(readText(PAGE), text, 'Run `npm run docs`.');
});

test('an export or a public member with no sentence or no place is a fault', (t) => {
  const folder = scratch({
    'tsconfig.json': { compilerOptions: { types: [] }, files: ['index.d.ts'] },
    'index.d.ts': `
      interface Base { inherited: number }
      interface Unexported {}
      /** A box. */
      export declare class Box {
        /** Has a sentence. */
        described: Unexported;
        /** @param size alone is no sentence. */
        resize(size: number): void;
        protected guarded: number;
        /** @internal */
        hidden: number;
      }
      /** A crate. */
      export interface Crate extends Base {}
      export declare function bare(): void;
      /** Is in no section. */
      export declare function stray(): void;
      export {};`,
  });
  const sections = [{ title: 'All', lead: '', names: ['Box', 'Crate', 'bare', 'gone'] }];
  t.deepEqual(outline(readExports(join(folder, 'tsconfig.json')), { sections, brief: [] }).faults, [
    'stray is exported, but is in no section of the contents',
    'gone is in the contents, but is not exported',
    'Box.resize has no sentence in a doc comment',
    'Crate.inherited has no sentence in a doc comment',
    'bare has no sentence in a doc comment',
    'Unexported has no sentence in a doc comment',
  ]);
});

test('the examples in the reference and the guide compile and run', async (t) => {
  const examples = ['docs/api.md', 'docs/writing-policies.md']
    .flatMap(blocksOf)
    .filter(({ language, text }) => language === 'ts' && text.includes("from 'vnesim'"))
    .map(({ text }, index) => ({ text, name: /^\/\/ ([\w-]+)\.ts/.exec(text)?.[1] ?? index }));
  const cwd = scratch({
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions: { strict: true, module: 'nodenext', skipLibCheck: true } },
    ...Object.fromEntries(examples.map(({ name, text }) => [`${name}.ts`, text])),
  });
  fs.mkdirSync(join(cwd, 'node_modules'));
  fs.symlinkSync(root, join(cwd, 'node_modules/vnesim'));
  fs.symlinkSync(join(root, 'node_modules/rxjs'), join(cwd, 'node_modules/rxjs'));
  const tsc = join(root, 'tools/node_modules/typescript/bin/tsc');
  t.like(await start(process.execPath, [tsc], { cwd }), { code: 0, stdout: '' });

  for (const { name, text } of examples) {
    const file = join(cwd, `${name}.js`);
    // An example that prints says what, in a comment at the end of the line.
    const printed = /^console\.log.* \/\/ (.*)/m.exec(text)?.[1];
    if (printed) {
      t.like(await node(`${name}.js`, cwd), { code: 0, stdout: `${printed}\n` }, text);
      continue;
    }
    const { default: plugin } = await import(pathToFileURL(file).href);
    if (!plugin) continue;
    const { runs, failures } = await run({
      scenario: 'paper',
      policies: [plugin.decide ? plugin : 'bla'],
      set: { horizon: 10, observers: plugin.observe ? [plugin] : [] },
    });
    t.deepEqual(failures, [], text);
    t.true(runs[0].accepted > 0, text);
  }
});
