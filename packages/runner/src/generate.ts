import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { flatGraphml, requestLine, substrateGraphml, substrateJson } from '@vnesim/formats';
import { InputError } from '@vnesim/model';
import {
  holds,
  inputsOf,
  isWithin,
  LogFile,
  makeFolder,
  outputFolder,
  readJson,
  UNFINISHED,
  writeWhole,
} from '@vnesim/results';
import { type Inputs, loadScenario, type ScenarioSource } from '@vnesim/scenario';
import type { JobOptions, OutputOptions } from './options.js';
import { withInputs } from './written-traces.js';

/** Whose inputs to write, and where. */
export interface GenerateOptions
  extends ScenarioSource, Pick<JobOptions, 'onWarning'>, Pick<OutputOptions, 'force'> {
  /** The folder for the files, or a function from the scenario's name to it. */
  out: NonNullable<OutputOptions['out']>;
  /** Also write the substrate as GraphML. */
  graphml?: boolean;
}

/** What `generate` wrote. */
export interface Generated {
  /** The path of each file. */
  files: string[];
  /** How many hosts the substrate has. */
  nodes: number;
  /** How many links the substrate has. */
  links: number;
  /** How many requests there are. */
  requests: number;
  /** The time at which a run of them ends. */
  horizon: number;
}

/**
 * Writes the substrate and the requests that `run` would use, in the native formats.
 *
 * @example
 * ```ts
 * import { generate } from 'vnesim';
 *
 * const { nodes, links } = await generate({ scenario: 'paper', out: 'inputs' });
 * console.log(nodes, links); // 100 570
 * ```
 */
export async function generate(options: GenerateOptions): Promise<Generated> {
  return withInputs(await loadScenario(options), options.onWarning, (inputs) =>
    writeInputs(inputs, options),
  );
}

async function writeInputs(inputs: Inputs, options: GenerateOptions): Promise<Generated> {
  const { scenario, substrateData } = inputs;
  const read = inputsOf([scenario]);
  const out = outputFolder(options.out, scenario.name, read);
  const files = [
    'substrate.json',
    'requests.jsonl',
    ...(options.graphml ? ['substrate.graphml'] : []),
  ].map((name) => join(out, name));
  const graphml = join(out, 'substrate.graphml');
  const stale = !options.graphml && showsSubstrate(graphml, files[0]) ? [graphml] : [];
  const input = [...files, ...stale].find((file) => read.some((each) => isWithin(file, each)));
  if (input)
    throw new InputError(`${input} is an input, and would be replaced. Choose another --out.`);
  const clash = files.find((file) => existsSync(file));
  if (clash && !options.force) {
    throw new InputError(
      `${clash} already exists. Choose another --out, or add --force to replace it.`,
    );
  }
  // It may be refused, so it is made before anything is written.
  const xml = options.graphml && substrateGraphml(substrateData);
  makeFolder(out);
  const requests = await writeRequests(inputs, files[1]);
  for (const file of stale) rmSync(file);
  writeWhole(files[0], substrateJson(substrateData));
  if (xml) writeWhole(files[2], xml);
  const { nodes, links } = substrateData;
  return { files, nodes: nodes.length, links: links.length, requests, horizon: scenario.horizon };
}

/** Whether a GraphML file is the one that an earlier command wrote beside a substrate. */
function showsSubstrate(graphml: string, substrate: string): boolean {
  try {
    return holds(graphml, flatGraphml(readJson(substrate) as Parameters<typeof flatGraphml>[0]));
  } catch {
    return false;
  }
}

/** The file gets its name only when it is whole. */
async function writeRequests({ requests, scenario }: Inputs, path: string): Promise<number> {
  const file = new LogFile(path + UNFINISHED);
  let count = 0;
  reading: for await (const batch of requests()) {
    for (const request of batch) {
      if (request.arrival > scenario.horizon) break reading;
      file.write(requestLine(request));
      count++;
    }
  }
  file.close();
  renameSync(path + UNFINISHED, path);
  return count;
}
