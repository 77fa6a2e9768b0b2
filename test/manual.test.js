import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'ava';
import { program } from '../packages/cli/dist/program.js';
import { blocksOf, follow, PAGES } from './manual.js';
import { cli, cliPath, readText, root, sample, scratch, testWithSamples } from './support.js';

/** A folder where vnesim looks installed. The system tests follow more pages, with the packed package. */
function project() {
  const cwd = scratch({
    'node_modules/.bin/vnesim': `#!/bin/sh\nexec "${process.execPath}" "${cliPath}" "$@"\n`,
  });
  fs.chmodSync(join(cwd, 'node_modules/.bin/vnesim'), 0o755);
  fs.symlinkSync(root, join(cwd, 'node_modules/vnesim'));
  return cwd;
}

test('the tutorial ends in a comparison with intervals', async (t) => {
  t.regex(
    await follow(t, 'docs/tutorial.md', project()),
    /Difference from eh-alg.*thrifty +10 .* ± /s,
  );
});

test('the guide to policies runs its policies and its observer', async (t) => {
  t.regex(
    await follow(t, 'docs/writing-policies.md', project()),
    /\nfrugal .*\nrestless .*"longestPath": \d/s,
  );
});

test('the guide to the library runs its programs', async (t) => {
  t.regex(
    await follow(t, 'docs/library.md', project()),
    /^50 \d+.*\nbla uses \d.*'too-big': \d.*\n([\d.]+) is \1\n$/ms,
  );
});

testWithSamples('the chain policy runs on a Topology Zoo file alone', async (t) => {
  const cwd = project();
  fs.copyFileSync(sample('formats/zoo-gml/Geant2012.gml'), join(cwd, 'Geant2012.gml'));
  t.regex(await follow(t, 'docs/attributes.md', cwd), /\nstay-at-home .*\ntiers /s);
});

test("a user's own dynamics is compared across policies, and verifies", async (t) => {
  t.regex(await follow(t, 'docs/dynamics.md', project()), /availability.*\nmin-cost +3 /s);
});

test('the guide to batches runs a plan, and verifies it', async (t) => {
  t.regex(await follow(t, 'docs/batches.md', project()), /\ntogether +30 .*\nok densest-first/s);
});

test("the search's example runs", async (t) => {
  t.regex(await follow(t, 'docs/search.md', project()), /\nmin-cost +58 .*\nroomy +58 /);
});

test('the small example has the joules that its page works out', async (t) => {
  t.like(JSON.parse(await follow(t, 'docs/energy.md', project())).runs[0], {
    energy: 1640,
    offEnergy: 90,
    bootEnergy: 240,
    busyEnergy: 900,
    idleEnergy: 300,
    shutdownEnergy: 110,
  });
});

test("the README's output is what the command prints", async (t) => {
  t.is(
    (await cli('run paper')).stdout,
    blocksOf('README.md').find(({ language }) => language === 'text').text,
  );
});

test('every link in the manual leads somewhere', (t) => {
  const anchorsOf = (path) =>
    Array.from(readText(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of PAGES) {
    for (const [link, file, anchor] of readText(root, page).matchAll(
      /\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g,
    )) {
      const target = file === '' ? join(root, page) : join(root, dirname(page), file);
      t.true(
        fs.existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)),
        `${page}: ${link}`,
      );
    }
  }
});

test('every command and flag in the manual exists', (t) => {
  for (const page of PAGES) {
    for (const [line, name, rest] of readText(root, page).matchAll(
      /(?:^|`|npx )vnesim ([a-z][\w-]*)([^`\n|#]*)/gm,
    )) {
      const command = program.commands.find((command) => command.name() === name);
      if (!command && !line.includes('--') && !line.startsWith('`')) continue;
      const flags = command?.options.map(({ long }) => long) ?? [];
      t.true(
        command !== undefined &&
          (rest.match(/--[\w-]+/g) ?? []).every((flag) => flags.includes(flag)),
        `${page}: ${line}`,
      );
    }
  }
});

test('the guide to workloads runs its classes and its plugin', async (t) => {
  t.regex(await follow(t, 'docs/workloads.md', project()), /groups\.urgent.*workload\.size/s);
});
