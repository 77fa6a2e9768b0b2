# How much does it help to split a link over several paths? Bandwidth is scarce here, and a growing
# share of the requests allows it.
#
#   vnesim sweep splitting --report
name: splitting
horizon: 5000
warmup: 1000

rules: { colocation: false, splitting: true }

substrate:
  generator: waxman
  nodes: 50
  links: 200
  cpu: { uniformInt: [50, 100] }
  bandwidth: { uniformInt: [50, 100] }

workload:
  arrivalRate: 0.04
  lifetime: { exponential: 500 }
  nodes: { uniformInt: [2, 8] }
  cpu: { uniformInt: [0, 10] }
  bandwidth: { uniformInt: [0, 80] }
  attributes:
    splittable: { choice: [true, false], weights: [1, 1] } # false exempts a request from the rule

policies: [bla, grc-rank]

sweep:
  seeds: 1..10
  vary:
    workload.attributes.splittable.weights: [[0, 100], [25, 75], [50, 50], [75, 25], [100, 0]]
