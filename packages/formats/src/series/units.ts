// The unit that a file states or suggests, against the one that the bill is reckoned in.
import { show } from '@vnesim/model';
import type { Quantity } from './options.js';
import type { Sheet } from './sheet.js';

const EXPECTED = { price: 'money for each MWh', carbon: 'grams for each kWh' };
const PER_ENERGY = /(\S*?) ?(?:\/|\bper\b) ?([km])Wh/i;
const MONEY = /\p{Sc}|\b(eur|usd|gbp|[dns][kore]k|chf|pln|price|preis|prix|lmp)/iu;
const CENTS = /¢|(?<!\p{L})(c|ct|(euro)?cents?|p|pence|[öø]re|rp|snt)(?!\p{L})/iu;
const CARBON = /co2|carbon|emission/i;
const POUND = 453.59237;
const GRAMS = [
  [/(?<!\p{L})(lbs?|pounds?)/iu, POUND],
  [/(?<!\p{L})kg/iu, 1000],
  [/(?<!\p{L})(t|tonnes?)(?=co2|\P{L}|$)/iu, 1e6],
] as const;

export function unitWarning(
  { titles, rows, table, section }: Sheet,
  column: number,
  values: readonly number[],
  quantity: Quantity,
): string | undefined {
  const plain = (title: string): string => title.normalize('NFKC').replaceAll('_', ' ');
  // The unit may also stand above the title, or in a column of its own.
  const above = table.notes.flatMap(({ cells }) => cells[column] || cells[0]);
  const labels = [titles[column], ...above, ...rows[0].cells];
  const title = labels.find((each) => PER_ENERGY.test(plain(each))) ?? titles[column];
  const text = plain(title);
  const readAs = `${section} is read as ${EXPECTED[quantity]}`;
  const start = `${readAs}, but its title is ${show(title)}`;
  const [own, other] = quantity === 'price' ? [MONEY, CARBON] : [CARBON, MONEY];
  const match = PER_ENERGY.exec(text);
  if (
    (other.test(text) && !own.test(text)) ||
    (!match && /%|percent|[([][kMG]Wh?[)\]]/i.test(text))
  )
    return `${start}. Check ${section}.column`;
  if (!match) {
    const [sign, scales] = hintOfUnit([...titles, ...labels].join(' '), values, quantity) ?? [];
    return sign && `${readAs}, but ${sign}. Set ${section}.scale to ${scales}, or to 1 if it is so`;
  }

  const unit = text.slice(0, match.index) + match[1];
  const kilowattHours = match[2].toLowerCase() === 'k' ? 1 : 1000;
  const scale =
    quantity === 'price'
      ? (CENTS.test(match[1]) ? 10 : 1000) / kilowattHours
      : (GRAMS.find(([sign]) => sign.test(unit))?.[1] ?? 1) / kilowattHours;
  return scale === 1 ? undefined : `${start}. To convert it, set ${section}.scale to ${scale}`;
}

/** What suggests another unit where none is stated, and the scales that would convert it. */
function hintOfUnit(
  labels: string,
  values: readonly number[],
  quantity: Quantity,
): [sign: string, scales: string] | undefined {
  const most = values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const small = `its values reach only ${most}`;
  const forPounds = '0.45359237 for lb/MWh';
  if (most === 0) return undefined;
  if (quantity === 'price') return most < 1 ? [small, '1000 for money per kWh'] : undefined;
  // The cleanest grids are at about 10 g, and brown coal alone at about 1,200.
  if (most < 5) return [small, `${POUND} for lb/kWh, to 1000 for kg/kWh or t/MWh`];
  if (/(?<![a-z])([am]oer|lbs?|pounds)(?![a-z])/i.test(labels))
    return ['it seems to be in pounds', forPounds];
  return most > 1400 ? [`its values reach ${most}`, forPounds] : undefined;
}
