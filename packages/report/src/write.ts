import { join } from 'node:path';
import { replaceReport } from '@vnesim/results';
import { toCsv } from '@vnesim/results/statistics';
import { renderSvg } from './charts/render.js';
import type { Report, ReportOptions } from './data/options.js';
import { openResults, type Results } from './data/results.js';
import { readTimeline } from './data/timeline.js';
import { posterOf } from './map/atlas.js';
import { svgOf } from './map/svg.js';
import { type Exported, pageHtml } from './page/page.js';
import { lackedByLatex, latexOf } from './paper/latex.js';
import { lackedByFont, pdfOf } from './paper/pdf.js';
import { answerSection } from './sections/answer.js';
import { type Block, type Section, warning } from './sections/blocks.js';
import { groupSection, regionSection } from './sections/breakdowns.js';
import { comparisonSection, keySections, timeSection } from './sections/comparison.js';
import { energySection } from './sections/energy.js';
import { customSection, rejectionSection } from './sections/named.js';
import { problemSection, settingsSection, subtitleOf } from './sections/provenance.js';
import { disruptionSection, overloadSection } from './sections/service.js';
import { solvingSection } from './sections/solving.js';
import { substrateSection } from './sections/substrate.js';

/** Contents, by path within the folder. */
type Files = Map<string, string | Uint8Array>;

export async function writeReport(folder: string, options: ReportOptions): Promise<Report> {
  const results = await openResults(folder, options);
  const sections = await sectionsOf(results);
  const blocksOf = (): Block[] => sections.flatMap((section) => section.blocks);
  const files: Files = new Map();
  const exported = new Map<Block, Exported>();
  for (const block of blocksOf()) exported.set(block, await exportTo(files, block));
  sections.push(...missingCharacters(exported));

  const title = results.scenario.name;
  files.set('report.html', pageHtml({ title, subtitle: subtitleOf(results), sections, exported }));
  replaceReport(folder, files);
  const paths = (kind: RegExp): string[] =>
    [...files.keys()].filter((name) => kind.test(name)).map((name) => join(folder, name));
  return {
    page: join(folder, 'report.html'),
    figures: paths(/\.svg$/),
    pdfs: paths(/\.pdf$/),
    tables: paths(/^tables/),
    warnings: blocksOf().flatMap((block) => (block.type === 'warning' ? block.text : [])),
  };
}

async function sectionsOf(results: Results): Promise<Section[]> {
  const timeline = await readTimeline(results);
  return [
    problemSection(results),
    answerSection(results),
    overloadSection(results),
    ...keySections(results),
    comparisonSection(results),
    groupSection(results),
    regionSection(results),
    energySection(results),
    timeSection(results, timeline),
    await substrateSection(results, timeline),
    rejectionSection(results),
    disruptionSection(results),
    customSection(results, timeline),
    solvingSection(results),
    settingsSection(results),
  ].filter(({ blocks }) => blocks.length > 0);
}

/** A section that warns of what the files for a paper cannot show, if there is any such thing. */
function missingCharacters(exported: ReadonlyMap<Block, Exported>): Section[] {
  const [inFigures, inTables] = [
    [...exported.values()].flatMap(({ svg = '' }) => lackedByFont(svg)),
    [...exported.keys()].flatMap((block) => (block.type === 'table' ? lackedByLatex(block) : [])),
  ].map((characters) => [...new Set(characters)].join(' '));
  const blocks = [
    inFigures &&
      `The PDF figures show boxes for ${inFigures}, which their font lacks. Use the SVG files, or other labels.`,
    inTables &&
      `pdfLaTeX prints numbers for ${inTables} in the tables. Use XeLaTeX or LuaLaTeX with a font that has them, or other labels.`,
  ].flatMap((text) => (text ? warning(text) : []));
  return blocks.length > 0 ? [{ title: 'Missing characters', blocks }] : [];
}

/** Adds the files that a block is also written as. */
async function exportTo(files: Files, block: Block): Promise<Exported> {
  if (!('name' in block)) return { files: [] };
  const add = (folder: string, extension: string, content: string | Uint8Array): string => {
    const path = newPath(`${folder}/${safeStem(block.name)}`, extension, files);
    files.set(path, content);
    return path;
  };
  if (block.type === 'table') return { files: [add('tables', 'tex', latexOf(block))] };
  if (block.type === 'download') return { files: [add('tables', 'csv', toCsv(block.rows))] };
  const svg =
    block.type === 'map'
      ? svgOf(posterOf(block.atlas), block.caption)
      : await renderSvg(block.chart, block.caption);
  return {
    files: [add('figures', 'svg', `${svg}\n`), add('figures', 'pdf', await pdfOf(svg))],
    svg,
  };
}

/** Only lower-case letters, digits and hyphens, which are safe in any file system, URL and LaTeX. */
function safeStem(wish: string): string {
  const words =
    wish
      .replace(/(?<=[a-z])(?=[A-Z])/g, '-')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  return words.join('-').slice(0, 100);
}

function newPath(stem: string, extension: string, taken: Files): string {
  let path = `${stem}.${extension}`;
  for (let copy = 2; taken.has(path); copy++) path = `${stem}-${copy}.${extension}`;
  return path;
}
