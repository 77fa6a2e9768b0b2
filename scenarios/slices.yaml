# Network slices of three classes share twenty edge sites, and ask for about 30% more CPU than
# there is. Urgent slices pay five times the usual, and sensors half of it. `preempt` evicts cheap
# slices to make room for dear ones, and gives back what they paid for the time that they lose.
# The sensors bear most of that: see their availability.
# `min-cost` keeps room by turning some away, and `bla` takes whatever fits.
#
#   vnesim sweep slices --report
name: slices
horizon: 1000
warmup: 200

rules: { delay: true, eviction: true }
revenue: { factor: price }
groupBy: class

substrate:
  generator: waxman
  nodes: 20
  links: 60
  cpu: { uniformInt: [50, 100] }
  bandwidth: { uniformInt: [200, 400] }
  delay: { uniform: [1, 4] } # milliseconds

workload:
  arrivalRate: 1.75
  lifetime: { exponential: 50 }
  nodes: { uniformInt: [2, 5] }
  cpu: { uniformInt: [4, 12] }
  # A class's keys replace those above.
  classes:
    broadband:
      weight: 5
      bandwidth: { uniformInt: [5, 15] }
      attributes: { price: 1 }
    urgent:
      weight: 2
      shape: chain
      bandwidth: { uniformInt: [2, 6] }
      attributes: { price: 5, maxDelay: 15 }
    sensors:
      weight: 3
      shape: star
      cpu: { uniformInt: [1, 4] }
      bandwidth: 1
      attributes: { price: 0.5 }

policies: [bla, min-cost, ./policies/preempt.ts]

sweep:
  seeds: 1..10
