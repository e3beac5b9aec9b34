# The experiment of the paper that Tabusa is named after; docs/paper.md discusses the results.
#
#   ./dev data
#   ./dev run bench configs/experiments/paper.yaml --out build/paper
version: 1
name: The TABUSA paper, reproduced
description: >-
  Our reading of the tabu search and the hybrid of Kaviani, Abbasi, Rahpeyma and Yusefi (2014),
  on their 21 QAPLIB instances.
instances:
  - ../../build/qaplib/nug1[245].dat
  - ../../build/qaplib/nug16[ab].dat
  - ../../build/qaplib/nug1[78].dat
  - ../../build/qaplib/nug2[05].dat
  - ../../build/qaplib/bur26[a-h].dat
  - ../../build/qaplib/tai25a.dat
  - ../../build/qaplib/tai[345]0a.dat
recipes: [paper-ts, tabusa]
stop: [{steps: 1000}, {steps: 10000}]
seeds: 10
published:
  - name: TS (paper)
    source: Decision Science Letters 3 (2014) 391-396, Table 1, from an unstated number of runs
    mean: 1.41
    gaps: {nug12: 0, nug14: 0.39, nug15: 0.87, nug16a: 1.37, nug16b: 0, nug17: 0.69,
           nug18: 1.04, nug20: 1.56, nug25: 1.55, bur26a: 0.09, bur26b: 0.19, bur26c: 0.26,
           bur26d: 0.02, bur26e: 0.03, bur26f: 0.05, bur26g: 0, bur26h: 0, tai25a: 4.26,
           tai30a: 4.75, tai40a: 6.12, tai50a: 6.49}
  - name: TABUSA (paper)
    source: the same table; our copy leaves only its mean and, presumably, the tai rows readable
    mean: 0.66
    gaps: {tai25a: 2.74, tai30a: 2.71, tai40a: 3.82, tai50a: 4.12}
