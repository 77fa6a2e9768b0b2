# Links and hosts fail at random, and every policy meets the same failures. A request that is hit
# is offered again, and is dropped if its policy finds no other place for it.
# Try: vnesim sweep failures --seeds 1..10 --vary failures.links.repair.exponential=5,20,80
name: failures
horizon: 500
slot: 5

substrate:
  generator: waxman
  nodes: 30
  links: 70
  cpu: { uniform: [50, 100] }
  bandwidth: { uniform: [50, 100] }
  nodeAttributes:
    rack: { uniformInt: [1, 10] }

workload:
  arrivalRate: 1
  lifetime: { exponential: 40 }
  nodes: { uniformInt: [2, 8] }
  cpu: { uniform: [0, 12] }
  bandwidth: { uniform: [0, 12] }

dynamics:
  - use: failures
    # Each link fails by itself.
    links: { uptime: { exponential: 500 }, repair: { exponential: 20 } }
    # The hosts of a rack fail together, and a repair always takes 10.
    hosts: { uptime: { exponential: 1000 }, repair: 10, by: rack }

policies: [eh-alg, bla, min-cost, min-power]
