# A topology that changes on a timetable, as a constellation of satellites does. Each row of the
# grid is an orbit. The links between orbits are lost while their column passes over a pole.
# Try your own timetable: vnesim run timetable --set replay.file=mine.csv
name: timetable
horizon: 120
slot: 1

# Hosts are numbered row by row, so 0, 4 and 8 are the first column.
substrate:
  generator: grid
  rows: 3
  columns: 4
  wrap: true
  cpu: 100
  bandwidth: 60

workload:
  arrivalRate: 1
  lifetime: { exponential: 25 }
  nodes: { uniformInt: [2, 5] }
  cpu: { uniform: [0, 12] }
  bandwidth: { uniform: [0, 12] }

dynamics:
  - { use: replay, file: timetable.csv }

policies: [eh-alg, bla, min-cost, min-power]
