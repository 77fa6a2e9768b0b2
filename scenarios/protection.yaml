# Links fail. Is it better to repair a request afterwards, or to book a standby path beforehand?
# Without the rule, `unrepaired` does neither and `bla` repairs. With it, `unrepaired` has only the
# standbys, and `bla` has both.
#
#   vnesim sweep protection --report
name: protection
horizon: 5000
warmup: 1000

rules: { colocation: false }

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
  cpu: { uniformInt: [0, 20] }
  bandwidth: { uniformInt: [0, 25] }

dynamics:
  - { use: failures, links: { uptime: { exponential: 5000 }, repair: { exponential: 100 } } }

policies: [./policies/unrepaired.ts, bla]

sweep:
  seeds: 1..10
  vary:
    rules.protection: [false, true]
