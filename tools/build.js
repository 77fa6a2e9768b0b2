// Compiles the workspace, then bundles it into dist/, the one package that is distributed.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { build } from 'esbuild';
import { copyDeclarations } from './declarations.js';
import { filesUnder, packageFolders, root } from './workspace.js';

process.chdir(root);
fs.rmSync('dist', { recursive: true, force: true });
removeOrphans();
compile();
// Every run starts a process, so that bundle is made apart, without the parts that only a command needs.
const bundles = await Promise.all([
  bundle({ index: 'cli/dist/index', cli: 'cli/dist/cli', execute: 'cli/dist/execute' }),
  bundle({ child: 'cli/dist/child' }),
  bundle({ watchdog: 'runner/dist/executor/watchdog' }),
]);
copyDeclarations('cli/index.js');
writeLicences(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs)));

/** The compiler leaves the output of deleted sources behind. */
function removeOrphans() {
  for (const folder of packageFolders.filter((folder) => fs.existsSync(`${folder}/dist`))) {
    for (const output of filesUnder(`${folder}/dist`)) {
      const source = output.replace('/dist/', '/src/').replace(/\.(js|js\.map|d\.ts)$/, '.ts');
      if (source.endsWith('.ts') && !fs.existsSync(source)) fs.rmSync(output);
    }
  }
}

function compile() {
  const tsc = ['tools/node_modules/typescript/bin/tsc', '-b'];
  if (spawnSync(process.execPath, tsc, { stdio: 'inherit' }).status !== 0) process.exit(1);
}

/** @param {Record<string, string>} entries modules under packages/, by the names of their bundles */
function bundle(entries) {
  const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  return build({
    entryPoints: Object.entries(entries).map(([out, path]) => ({ out, in: `packages/${path}.js` })),
    chunkNames: `${Object.keys(entries)[0]}-[name]-[hash]`,
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    // Node would get its CommonJS build, which is slower to load and cannot be pruned.
    alias: { rxjs: './node_modules/rxjs/dist/esm' },
    // These load files of their own at run time, or are large and seldom needed.
    external: ['bullmq', 'highs', 'ioredis', 'jiti', 'pdfkit', 'vega', 'vega-lite'],
    define: { VNESIM_VERSION: JSON.stringify(version) },
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    logLevel: 'warning',
  });
}

/**
 * The bundle holds other people's code, so their licences travel with it.
 * @param {string[]} inputs
 */
function writeLicences(inputs) {
  const folders = inputs.flatMap(
    (file) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const sections = [...new Set(folders)].sort().map((folder) => {
    const { name, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8'));
    const file = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `# ${name} (${license})\n\n${file ? fs.readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
  });
  fs.writeFileSync('dist/third-party-licences.txt', sections.join('\n\n'));
}
