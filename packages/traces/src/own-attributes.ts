// A virtual machine's row describes both a request and its node. The scenario says which attributes are the request's.
import {
  aliasesOf,
  type Carried,
  Columns,
  Fault,
  type Layout,
  type Row,
  setOwn,
  spelledKeys,
} from '@vnesim/formats';
import { attributeOf, type AttributeValue, type RequestData, show } from '@vnesim/model';

type Node = RequestData['nodes'][number];

/** Moves an attribute from a node to its request. One that is also a resource stays on the node too. */
function lift(
  request: RequestData,
  node: Node,
  name: string,
  value: AttributeValue | undefined,
  { wanted }: Columns,
  key = name,
): void {
  if (value === undefined || value === null) return;
  const earlier = attributeOf(request, name) ?? value;
  if (earlier !== value)
    throw new Fault(
      `"${name}" is ${show(value)} here, and ${show(earlier)} in another row of the same request. Give a request one value`,
    );
  setOwn((request.attributes ??= {}) as Carried, name, value);
  if (wanted.includes(name) || !node.attributes) return;
  const others = Object.entries(node.attributes).filter(([each]) => each !== name && each !== key);
  if (others.length > 0) node.attributes = Object.fromEntries(others);
  else delete node.attributes;
}

export function liftKeys(request: RequestData, columns: Columns): RequestData {
  const [node] = request.nodes;
  for (const name of columns.ofRequest.keys())
    lift(request, node, name, attributeOf(node, name), columns);
  return request;
}

export function columnLifter(
  layout: Layout,
  read: (cell: string, column: number) => unknown,
  columns: Columns,
): (request: RequestData, node: Node, row: Row) => void {
  const keys = spelledKeys(layout);
  const seeker = new Columns('workload', columns.settings, [...columns.ofRequest.keys()]);
  const own = aliasesOf('virtual node', { keys, order: keys }, seeker).flatMap(({ name, key }) =>
    key !== undefined && columns.ofRequest.has(name)
      ? { name, key, column: keys.indexOf(key) }
      : [],
  );
  return (request, node, { cells }) => {
    for (const { name, key, column } of own) {
      const value = read(cells[column], column) as AttributeValue;
      // The name 1.10 is not the name 1.1.
      const isName = columns.ofRequest.get(name) === 'name' && value !== null;
      lift(request, node, name, isName ? cells[column] : value, columns, key);
    }
  };
}
