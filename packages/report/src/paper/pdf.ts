import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';

const POINTS_PER_PIXEL = 0.75;

/** Publishers want fonts embedded. Arimo is free, and as wide as the Helvetica that figures are laid out for. */
const FONT = readFileSync(
  createRequire(import.meta.url).resolve(
    '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf',
  ),
);

/** Decoding it takes longer than drawing a figure, so all share this, which pdfkit has no public way to give. */
const { font: glyphs } = (new PDFDocument({ font: '' }).font(FONT) as unknown as { _font: Font })
  ._font;
type Font = { font: Buffer & { hasGlyphForCodePoint(code: number): boolean } };

/** The characters of a figure that the font has no shape for, and that its PDF shows as boxes. */
export function lackedByFont(svg: string): string[] {
  const texts = svg.match(/<text\b.*?<\/text>/gs) ?? [];
  return [...new Set(texts.join(''))].filter(
    (character) => !glyphs.hasGlyphForCodePoint(character.codePointAt(0) as number),
  );
}

/** One page of the figure's own size, with its lines and text as vectors. */
export function pdfOf(svg: string): Promise<Buffer> {
  const [width, height] = ['width', 'height'].map(
    (side) => POINTS_PER_PIXEL * Number(new RegExp(` ${side}="([\\d.]+)"`).exec(svg)?.[1]),
  );
  // A fixed date keeps the bytes the same.
  const info = { Creator: 'vnesim', CreationDate: new Date(0) };
  // The bands are transparent, which came with version 1.4.
  const pdf = new PDFDocument({
    size: [width, height],
    margin: 0,
    info,
    font: '',
    pdfVersion: '1.4',
  });
  pdf.registerFont('text', glyphs);
  drawSvg(pdf, svg, 0, 0, { width, height, fontCallback: () => 'text', warningCallback: () => {} });
  pdf.end();
  return buffer(pdf);
}
