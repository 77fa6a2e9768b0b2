// Tables that compile in any LaTeX document, with no package.
import type { Mark } from '../data/marks.js';
import { markAt, type Table } from '../data/tables.js';

const SYMBOLS = new Map(
  Object.entries({
    '\\': '\\textbackslash{}',
    '^': '\\textasciicircum{}',
    '~': '\\textasciitilde{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    '"': "''",
    '`': '{`}',
    // After a row's end, these would be read as its arguments.
    '[': '{[}',
    '*': '{*}',
    '‘': '{`}',
    '“': '{``}',
    '”': "''",
    '—': '\\textemdash{}',
    '−': '$-$',
    '°': '$^\\circ$',
    '€': '\\texteuro{}',
    '£': '\\pounds{}',
    '§': '\\S{}',
    '’': "'",
    '–': '\\textendash{}',
    '…': '\\ldots{}',
    ß: '\\ss{}',
    æ: '\\ae{}',
    Æ: '\\AE{}',
    ø: '\\o{}',
    Ø: '\\O{}',
    ł: '\\l{}',
    Ł: '\\L{}',
  }),
);

/** Each character, followed by the name of its command in mathematics. */
const MATHS = new Map(
  `αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho
  ςvarsigma σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma
  ΥUpsilon ΦPhi ΨPsi ΩOmega ∆Delta ±pm ∓mp ×times ÷div ·cdot †dagger ‡ddagger ≤leq ≥geq ≠neq ≈approx
  ≡equiv ∼sim ≪ll ≫gg ∝propto ∞infty ∈in ∉notin ⊂subset ⊆subseteq ∪cup ∩cap ∅emptyset ∑Sigma ∏Pi
  √surd ∂partial ∇nabla ∀forall ∃exists ¬neg ∧wedge ∨vee ←leftarrow →rightarrow ↑uparrow ↓downarrow
  ↔leftrightarrow ⇒Rightarrow •bullet ′prime`
    .split(/\s+/)
    .map((entry) => [entry[0], entry.slice(1)]),
);

/** Greek letters that have no command, because they look like these Latin ones. */
const LOOKALIKES = new Map(
  Array.from('ΑΒΕΖΗΙΚΜΝΟΡΤΧο', (greek, at) => [greek, 'ABEZHIKMNOPTXo'[at]]),
);

/** The command for each combining accent. */
const ACCENTS = new Map(
  Array.from(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327',
    (accent, index) => [accent, '`\'^~=u."rHvc'[index]],
  ),
);

/** Undefined if pdfLaTeX has no way to set it. */
function commandFor(character: string): string | undefined {
  const symbol = SYMBOLS.get(character) ?? LOOKALIKES.get(character);
  if (symbol) return symbol;
  if ('#$%&_{}'.includes(character)) return `\\${character}`;
  if (/[\s\p{C}]/u.test(character)) return ' ';
  if (character <= '~') return character;
  // Such as ² to 2, and the micro sign to μ.
  const plain = character.normalize('NFKC');
  if (MATHS.has(plain)) return `$\\${MATHS.get(plain)}$`;
  if (/[⁰¹²³⁴-⁹]/.test(character)) return `$^${plain}$`;
  if (/[₀-₉]/.test(character)) return `$_${plain}$`;
  const [letter, accent, more] = character.normalize('NFD');
  if (/[a-z]/i.test(letter) && ACCENTS.has(accent) && !more)
    return `\\${ACCENTS.get(accent)}{${letter}}`;
  return undefined;
}

/** XeLaTeX and LuaLaTeX take any character. pdfLaTeX would stop, so it prints the character's number. */
function escapeCharacter(character: string): string {
  const code = character.codePointAt(0)?.toString(16).toUpperCase();
  return commandFor(character) ?? `{\\ifdefined\\Umathchar ${character}\\else[U+${code}]\\fi}`;
}

/** The characters of a table that pdfLaTeX prints as numbers. */
export function lackedByLatex({ rows, headings = [] }: Table): string[] {
  const text = [...headings, ...rows.flat()].join(' ').normalize('NFC');
  return [...new Set(text)].filter((character) => commandFor(character) === undefined);
}

export function escapeLatex(text: string): string {
  return Array.from(text.normalize('NFC'), escapeCharacter)
    .join('')
    .replace(/-(?=-)/g, '-{}');
}

/** Over as many lines as keep it about as narrow as a figure with its interval. */
function heading(text: string, isName: boolean): string {
  const lines = text.match(/\([^()]{1,20}\)|\S[^(]{0,11}(?=\s|$)|\S+/g) ?? [];
  return `\\shortstack[${isName ? 'l' : 'r'}]{${lines.map((line) => `\\strut{}${escapeLatex(line.trim())}`).join('\\\\')}}`;
}

function cell(text: string, isName: boolean, mark: Mark): string {
  const spelt = isName ? escapeLatex(text) : escapeLatex(text).replace(/^-(?=\d)/, '$-$');
  return mark ? `\\textbf{${spelt}}` : spelt;
}

/** A `tabular`, to `\input` within a table of the paper's own. The title and the notes are comments. */
export function latexOf(table: Table): string {
  const { title, rows, headings = rows[0], textColumns, marks = [], notes = [] } = table;
  const bold = marks.flat().includes('best')
    ? 'Bold is the best value.'
    : marks.flat().some(Boolean) && 'Bold is a difference whose 95% interval excludes zero.';
  const comments = [title, bold, ...notes].flatMap((text) => text || []);
  const row = (cells: string[]): string => `${cells.join(' & ')} \\\\`;
  return [
    ...comments.map((line) => `% ${line.replace(/\p{C}/gu, ' ')}`),
    `\\begin{tabular}{${headings.map((_, column) => (column < textColumns ? 'l' : 'r')).join('')}}`,
    '\\hline\\noalign{\\smallskip}',
    row(headings.map((text, column) => heading(text, column < textColumns))),
    '\\hline\\noalign{\\smallskip}',
    ...rows
      .slice(1)
      .map((cells, at) =>
        row(
          cells.map((text, column) => cell(text, column < textColumns, markAt(table, at, column))),
        ),
      ),
    '\\hline',
    '\\end{tabular}\n',
  ].join('\n');
}
