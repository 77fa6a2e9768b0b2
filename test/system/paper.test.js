// The files for a paper, as LaTeX and a PDF reader take them.
import * as fs from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { report, sweep } from '../../dist/index.js';
import { handCase, HOSTILE } from '../../packages/report/test/support.js';
import { start } from '../support.js';

test('every table and figure compiles in a bare article, whatever the policies are called', async (t) => {
  const names = [HOSTILE, '[1] 50% $x_1^2$ #~{', 'Łódź α 中', 'Δ≤Ω CO₂ m² → ∉ € £ § ° “a” —'];
  const { scenario, out } = handCase({ policies: names.map((as) => ({ use: 'bla', as })) });
  await sweep({ scenario, out, seeds: '1..2', vary: { 'power.link': [5, 15] }, log: 'events' });
  const { figures, pdfs, tables, warnings } = await report(out);
  t.regex(
    warnings.join('\n'),
    /^The PDF figures show boxes for 中.*\npdfLaTeX prints numbers for 中 in/,
  );
  t.deepEqual(
    pdfs,
    figures.map((file) => file.replace(/svg$/, 'pdf')),
  );

  const body = [
    ...tables.filter((file) => file.endsWith('.tex')).map((file) => `\\input{${file}}`),
    ...pdfs.map((file) => `\\includegraphics[width=8cm]{${file}}`),
  ];
  const preamble = String.raw`\documentclass{article}\usepackage{graphicx}\begin{document}\pdfpagewidth=40cm`;
  fs.writeFileSync(join(out, 'paper.tex'), [preamble, ...body, '\\end{document}'].join('\n\n'));
  const { code, stdout } = await start(
    'pdflatex',
    ['-halt-on-error', '-no-shell-escape', 'paper.tex'],
    { cwd: out },
  );
  t.is(code, 0, stdout);
  const textOf = async (file) =>
    (await start('pdftotext', ['-layout', file, '-'], { cwd: out })).stdout;
  // Over 4 of the 10 time units it draws 510 W and the link's 5.
  t.regex(await textOf('paper.pdf'), /5 +\[1\] 50% \$x.* 2 +50.0 ± 0.0 .* 206 ± 0 /);
  t.regex(await textOf('figures/acceptance.pdf'), /Łódź α.*Acceptance \(%\)/s);
  const { stdout: fonts } = await start('pdffonts', ['figures/acceptance.pdf'], { cwd: out });
  t.regex(
    fonts,
    /-\n\w+\+Arimo\S* +CID TrueType +\S+ +yes [^\n]*\n$/,
    'one font, which is embedded',
  );
});
