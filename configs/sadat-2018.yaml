# The four-storey frame of S. Q. Sadat (2020), MSc thesis, Bursa Uludağ University: model 2018-M3.
# Sizes, weights and site are the thesis's. The grid is inferred from its spans, and opsrc designs
# the reinforcement. sadat-2007.yaml is the same frame under DBYBHY-2007.
# The weights are spread evenly, outer walls included, so the inner beams need more steel than the
# thesis gives them, and some joints fail in shear. `--set design.grow=true` cures that.
format: 1
name: sadat-2018

site:
  soil: ZC
  DD-2: {Ss: 0.922, S1: 0.240}
  DD-3: {Ss: 0.338, S1: 0.095}

building:
  use: housing
  system: A11
  grid: {x: [4, 3.1, 4], y: [6, 4.3, 6]}
  storeys: [3, 3, 3, 3]
  materials: {concrete: C25, steel: S420}
  sections:
    S1: {type: column, b: 30 cm, h: 30 cm, cover: 20 mm, bars: auto, ties: auto}
    S5: {type: column, b: 30 cm, h: 40 cm, cover: 20 mm, bars: auto, ties: auto}
    S6: {type: column, b: 40 cm, h: 30 cm, cover: 20 mm, bars: auto, ties: auto}
    K25: {type: beam, b: 25 cm, h: 50 cm, cover: 20 mm, top: auto, bottom: auto, ties: auto}
    K30: {type: beam, b: 30 cm, h: 50 cm, cover: 20 mm, top: auto, bottom: auto, ties: auto}
    K35: {type: beam, b: 35 cm, h: 50 cm, cover: 20 mm, top: auto, bottom: auto, ties: auto}
  columns:
    - {section: S1, at: all}
    - {section: S5, at: [B1-C1, B4-C4]}
    - {section: S6, at: interior}
  beams:
    - {section: K25, at: all}
    - {section: K30, at: [A1-D1, A4-D4]}
    - {section: K35, at: [A2-D2, A3-D3]}
  loads:
    storey_weights: [2153.35, 2153.35, 2153.35, 1607.71]
    live: 2 kN/m2

analyses:
  modal: {}
  linear: {method: elf}
