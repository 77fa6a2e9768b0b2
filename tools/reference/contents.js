// The order of the API reference, and its only words that do not come from the library's source.

export const OPENING = `# API reference

<!-- Made by \`npm run docs\`. Edit the doc comments in the source, or tools/reference/contents.js. -->

This page describes everything that you can import from \`vnesim\`. To learn the API, start with
[Writing policies](writing-policies.md) or [Using the library](library.md).

Times are in the scenario's time units, power is in watts, and energy is in watts × time units.
A member with a \`?\` may be absent, and one that several types share is described once. Some types
appear in signatures without being exported. Each is at the end of the first section that needs it.`;

/** @type {(title: string, lead: string, names: string) => { title: string, lead: string, names: string[] }} */
const section = (title, lead, names) => ({ title, lead, names: names.split(/\s+/) });

/** @type {import('./outline.js').Contents} */
export const CONTENTS = {
  sections: [
    section(
      'Define a policy',
      'A policy hears of requests, and answers each with a decision.',
      `definePolicy embedEach Policy Option PolicyContext PolicyEvent Decision keepOn KeepOn Rules
      Random`,
    ),
    section(
      'Give a plugin options and data',
      'Any plugin can take distributions, groups and files, and refuse a scenario that it cannot serve.',
      'Distribution DistributionOption OptionGroup DataFile DataRow CheckContext',
    ),
    section(
      'Place and route a request',
      'A draft is where a policy tries out an embedding before it decides.',
      'Draft Routing HostScore maxBy minBy largestFirst embedTogether Plan',
    ),
    section(
      'Read requests and the substrate',
      'All of these are read-only, so copy a list before you sort it.',
      `Request VirtualNode VirtualLink SubstrateView SubstrateNode SubstrateLink Host HostState Id Path
      Embedding Flow Lease Migration Region Series Attributes AttributeValue RequestAttributes VirtualNodeAttributes
      VirtualLinkAttributes HostAttributes LinkAttributes`,
    ),
    section(
      'Build on an existing method',
      'These make a whole policy from one idea: a rule of admission, a ranking or a set of prices.',
      `withAdmission twoStage Ranking Resources scorePlacements Scoring PlacementScores searchBy Search
      SearchSettings PriceList`,
    ),
    section(
      'Use a built-in policy',
      'Give one to `run`, or to `withAdmission`. [Policies](policies.md) compares them.',
      `listPolicies ehAlg trCl bla minCost minPower grcRank nrmRank rwRank plRank neaRank pso ga sa
      aco mcts ilp dVine rVine randomFit thrMmt consolidate`,
    ),
    section(
      'Observe and measure',
      'An observer watches a run. Both it and a policy can publish figures of their own.',
      'defineObserver Observer ObserverContext SimulationEvent SwitchEvent CustomMetrics Metrics',
    ),
    section(
      'Change the network',
      'A [dynamics plugin](dynamics.md) makes hosts and links fail, and requests grow or leave.',
      'defineDynamics Dynamics DynamicsContext Change Wake faultInChange',
    ),
    section(
      'Make the requests',
      'A [workload plugin](workloads.md#a-workload-of-your-own) yields the requests for each seed.',
      'defineWorkload Workload WorkloadContext TraceLine',
    ),
    section(
      'Run a scenario',
      'Each command is also a function, which returns what the command prints with `--json`.',
      'run RunOptions Run Summary RunSummary EventLine resume status Status ScenarioInput InputError',
    ),
    section(
      'Sweep over seeds and settings',
      'A sweep repeats runs, on [one machine](sweeps.md) or [many](clusters.md), and gives intervals.',
      `sweep SweepOptions SweepSummary Aggregate Estimate merge worker WorkerOptions WorkerRun
      WorkerTally`,
    ),
    section(
      'Check and report',
      'These test a policy, or read back [the folder](outputs.md) that a run or a sweep has written.',
      'checkPolicy PolicyCheck verify Verification explain Explanation report ReportOptions Report',
    ),
    section(
      'Make and inspect inputs',
      'These write and read [the files](formats.md) of substrates and requests, and run nothing.',
      'generate inspect Inspection',
    ),
    section(
      'Train an agent',
      'An agent places one virtual node at each step of [the learning environment](learning.md).',
      'environment EnvironmentOptions Environment Step Observation Layout agentPolicy Act',
    ),
  ],
  brief: `Case InspectOptions Load OptionValues PowerSettings Results SeriesSetting SubstrateSection
    Topology WorkloadSection`.split(/\s+/),
};
