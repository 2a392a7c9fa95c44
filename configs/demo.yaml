# A three-storey wall-frame: design checks, pushovers and 22 time histories on real records.
# Bare numbers are in m, kN and MPa. docs/study-file.md explains every key.
format: 1
name: demo

site:
  soil: ZC
  DD-2: {Ss: 0.6, S1: 0.26}   # from the AFAD hazard map, in g
  DD-3: {Ss: 0.23, S1: 0.1}
  fault_distance: 25 km

building:
  use: housing
  status: new
  system: A15                 # Table 4.1: high-ductility frames and solid walls
  grid:
    x: [6, 6]                 # bay widths between axes 1, 2, 3
    y: [5.5]                  # bay widths between axes A, B
  storeys: [3, 3, 3]
  materials: {concrete: C30, steel: B420C}
  sections:
    C50: {type: column, b: 45 cm, h: 50 cm, cover: 25 mm, bars: 12Φ18, ties: Φ10/15/9, legs: [4, 4]}
    BX: {type: beam, b: 30 cm, h: 50 cm, cover: 25 mm, top: 5Φ16, bottom: 4Φ16, ties: Φ10/20/10, legs: 2}
    BY: {type: beam, b: 30 cm, h: 55 cm, cover: 25 mm, top: 5Φ20, bottom: 4Φ20, ties: Φ10/15/10, legs: 2}
    W250:
      type: wall
      length: 250 cm
      thickness: 30 cm
      cover: 25 mm
      boundary: {length: 60 cm, bars: 8Φ18, ties: Φ10/8, legs: [2, 4]}
      web: {bars: 12Φ12, horizontal: Φ10/15}
  columns:
    - {section: C50, at: all}
  beams:
    - {section: BY, at: all}
    - {section: BX, at: [A1-A3, B1-B3]}
  walls:
    - {section: W250, centre: A2, along: X}
    - {section: W250, centre: B2, along: X}
  loads:
    slab_thickness: 16 cm
    dead: 3 kN/m2
    live: 2 kN/m2
    roof: {dead: 3 kN/m2, live: 1.5 kN/m2, snow: 0.75 kN/m2}
    lines:
      - {dead: 8 kN/m, at: perimeter, storeys: 1-2}

model: {columns: fibre, beams: hinge, walls: mvlem, joints: rigid}

analyses:
  modal: {}
  linear: {method: elf}
  pushover: {directions: [+X, +Y]}
  history:
    records: {set: fema-p695}
