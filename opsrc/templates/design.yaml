# An opsrc study that gives only geometry, loads and a site. `opsrc run study.yaml` designs the
# reinforcement, writes it to results/design/study.designed.yaml, and pushes the building over.
# Bare numbers are in m, kN, MPa, s and g. Any may carry a unit, as in 40 cm or 2 kN/m2.
format: 1
name: design
code: TBDY-2018               # or DBYBHY-2007, with site: {zone: 1, soil: Z2}

site:
  soil: ZC
  DD-2: {Ss: 1.0, S1: 0.28}   # from the AFAD hazard map
  DD-3: {Ss: 0.38, S1: 0.105} # for the drift check
  fault_distance: 25 km

building:
  use: housing
  system: A15                 # a row of TBDY-2018 Table 4.1; its rules may change R
  floor: slab                 # or joists (asmolen), flat
  infill: tight               # or flexible, which doubles the drift limit
  grid: {x: [5, 5], y: [4.5, 4.5]}
  storeys: [3, 3, 3, 3]
  materials: {concrete: C30, steel: B420C}
  sections:
    C: {type: column, b: 35 cm, h: 35 cm, cover: 25 mm, bars: auto, ties: auto}
    B: {type: beam, b: 30 cm, h: 50 cm, cover: 25 mm, top: auto, bottom: auto, ties: auto}
    W: {type: wall, length: 200 cm, thickness: 25 cm, cover: 25 mm, boundary: auto, web: auto}
  columns:
    - {section: C, at: all}
  beams:
    - {section: B, at: all}
  walls:
    - {section: W, centre: A2, along: X}
    - {section: W, centre: C2, along: X}
    - {section: W, centre: B1, along: Y}
    - {section: W, centre: B3, along: Y}
  loads:
    slab_thickness: 15 cm
    dead: 2 kN/m2
    live: 2 kN/m2
    lines:
      - {dead: 6 kN/m, at: perimeter, storeys: 1-3}

design:
  grow: true                  # enlarge sections until drift and strength hold
  # prices: {concrete: 3000, steel: 30, currency: TL}   # a cubic metre, and a kilogram

analyses:
  modal: {}
  linear: {}                  # equivalent forces where the code allows them, else the spectrum
  pushover: {directions: [+X, +Y]}
