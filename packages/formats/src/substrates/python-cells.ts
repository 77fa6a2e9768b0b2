// NetworkX writes a grid's ids, such as (0, 1), and a link's dictionary without quotes, commas and all.
const TUPLE = String.raw`(?=[([][^)\]]{0,99},)[([](?:[^()[\]"]|\([^()"]*\)){1,200}[)\]]`;
const TUPLE_CELLS = RegExp(String.raw`(?<=^|[\s,;|])${TUPLE}(?=$|[\s,;|])`, 'g');
const SECOND_ID = RegExp(String.raw`^\s*(${TUPLE}[\s,;|]|[^\s,;|([]+[,;|])\s*${TUPLE}`);
/** A link between two tuples, as Python prints it. */
const WHOLE_LINK = RegExp(String.raw`^\s*(?=${TUPLE},?\s*$)\((\(.*)\),?\s*$`);
const FIRST_ID = RegExp(`^${TUPLE}`);

export const quoteNode = (line: string): string => line.replace(FIRST_ID, '"$&"');

/** A tuple is an id only if some link has one as its second end. Otherwise it is the link itself. */
export function quoteLinks(lines: readonly string[]): string[] {
  const links = lines.map((line) =>
    line.replace(WHOLE_LINK, '$1').replace(/\)\s*<?-+>?\s*\(/, ') ('),
  );
  const hasTuples = links.some((line) => SECOND_ID.test(line));
  return links.map((line) => {
    const [, ends = line, dictionary] = /^([^{"]*[,;|] ?)(\{'.*\})\s*$/.exec(line) ?? [];
    const quoted = dictionary ? `"${dictionary.replaceAll('"', '""')}"` : '';
    if (hasTuples)
      return ends.replace(/^[^{"]*/, (ids) => ids.replace(TUPLE_CELLS, '"$&"')) + quoted;
    return /^\s*[([]/.test(line) ? line : ends + quoted;
  });
}
