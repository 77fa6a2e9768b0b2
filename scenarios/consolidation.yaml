# A day of 120 virtual machines whose use rises and falls, on overbooked servers. Each policy is
# listed at several settings, so the report draws energy against overload. See docs/load.md.
# Try: vnesim sweep consolidation --seeds 1..5 --out consolidation, then vnesim report consolidation
name: consolidation
clock: { unit: 1s }
horizon: 86400
slot: 300 # Both policies look over the hosts at each tick.

substrate:
  generator: waxman
  nodes: 60
  links: 120
  cpu: 5320 # MIPS
  bandwidth: 1000

workload:
  count: 120
  interarrival: 1
  lifetime: 86400
  nodes: 1
  cpu: { uniformInt: [500, 2500] }
  bandwidth: 0
  nodeAttributes:
    ram: { uniformInt: [600, 1800] } # MB

power: { nodeCurve: hp-ml110-g5 }

# Bookings set no limit, so it is the policy that must keep use within a host's capacity.
rules: { overbooking: 100 }

# A move copies the machine's memory at 62.5 MB a second, and holds both hosts meanwhile.
migration: { size: ram, rate: 62.5 }

dynamics:
  - use: usage
    step: 300
    mean: { uniform: [0.05, 0.4] } # Each machine has its own mean share of its CPU,
    swing: 0.4 # which rises and falls by 40% of itself,
    period: 86400 # once a day,
    peak: { uniform: [36000, 72000] } # and is highest between 10:00 and 20:00.
    noise: 0.1

policies:
  - { use: thr-mmt, as: thr-0.7, threshold: 0.7 }
  - { use: thr-mmt, as: thr-0.8, threshold: 0.8 }
  - { use: thr-mmt, as: thr-0.9, threshold: 0.9 }
  - { use: consolidate, as: margin-1, margin: 1 }
  - { use: consolidate, as: margin-2, margin: 2 }
  - { use: consolidate, as: margin-3, margin: 3 }
