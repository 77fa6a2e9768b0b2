// Slurm and databases print columns of fixed width, and mark them with dashes under the titles.
const RULER = /^\s*-{2,}( +-{2,})+\s*$/;

/** If one of the lines is such a ruler, makes a function that puts tabs between any line's cells. */
export function tabberFor(lines: readonly string[]): ((line: string) => string) | undefined {
  const ruler = lines.find((line) => RULER.test(line));
  if (!ruler) return undefined;
  const gaps = Array.from(ruler.matchAll(/(?<=-) (?= *-)/g), ({ index }) => index);
  return (line) => {
    if (RULER.test(line)) return '';
    // A value that is too long for its column pushes the others out of line.
    if (gaps.some((gap) => (line[gap] ?? ' ') !== ' ')) return line.trim().replace(/\s+/g, '\t');
    return [0, ...gaps].map((start, column) => line.slice(start, gaps[column]).trim()).join('\t');
  };
}
