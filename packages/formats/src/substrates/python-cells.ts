// NetworkX writes a grid's ids, such as (0, 1), and a link's dictionary without quotes, commas and all.
const TUPLE = String.raw`\([^()"]*,[^()"]*\)|\[[^[\]"]*,[^[\]"]*\]`;
const ONE_ID = RegExp(String.raw`^\s*(${TUPLE})`);
const TWO_IDS = RegExp(String.raw`^\s*\(?(${TUPLE})([\s,;|<>-]+)(${TUPLE})`);
const DICTIONARY = /^([^{"]*[,;|] ?)(\{'.*\})\s*$/;

export const quoteNode = (line: string): string => line.replace(ONE_ID, '"$1"');

/** A single tuple is left alone, since it is the link itself. */
export function quoteLink(line: string): string {
  const [head, source, between, target] = TWO_IDS.exec(line) ?? [''];
  const rest = line.slice(head.length);
  // A whole link may stand in brackets, as Python prints one.
  const tail = (/^\s*\([([]/.test(line) ? rest.replace(/\),?\s*$/, '') : rest).replace(
    DICTIONARY,
    (whole, before: string, dictionary: string) =>
      /^\s*[([]/.test(before) ? whole : `${before}"${dictionary.replaceAll('"', '""')}"`,
  );
  return head ? `"${source}"${/[,;|\t]/.exec(between)?.[0] ?? ' '}"${target}"${tail}` : tail;
}
