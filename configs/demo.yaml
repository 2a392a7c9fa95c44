# A three-storey wall-frame on a stiff site: modes, pushovers and 22 time histories.
# Bare numbers are in m, kN and MPa. docs/study-file.md explains every key.
format: 1
name: demo

site:
  soil: ZC
  DD-2: {Ss: 1.0, S1: 0.28}   # from the AFAD hazard map, in g
  fault_distance: 25 km

building:
  use: housing
  status: new
  system: A15                 # Table 4.1: high-ductility frames and solid walls
  grid:
    x: [5, 5]                 # bay widths between axes 1, 2, 3
    y: [6]                    # bay widths between axes A, B
  storeys: [3.2, 3, 3]
  materials: {concrete: C30, steel: B420C}
  sections:
    C45: {type: column, b: 45 cm, h: 45 cm, cover: 25 mm, bars: 12Φ16, ties: Φ10/15/9, legs: [4, 4]}
    B30: {type: beam, b: 30 cm, h: 50 cm, cover: 25 mm, top: 4Φ16, bottom: 3Φ16, ties: Φ10/20/10, legs: 2}
    W180:
      type: wall
      length: 180 cm
      thickness: 25 cm
      cover: 25 mm
      boundary: {length: 50 cm, bars: 8Φ16, ties: Φ10/8, legs: [2, 4]}
      web: {bars: 8Φ12, horizontal: Φ10/15}
  columns:
    - {section: C45, at: all}
  beams:
    - {section: B30, at: all}
  walls:
    - {section: W180, centre: A2, along: X}
    - {section: W180, centre: B2, along: X}
  loads:
    slab_thickness: 15 cm
    dead: 2 kN/m2
    live: 2 kN/m2
    roof: {dead: 1.5 kN/m2, live: 1.5 kN/m2, snow: 0.75 kN/m2}
    lines:
      - {dead: 6 kN/m, at: perimeter, storeys: 1-2}

model: {columns: fibre, beams: hinge, walls: mvlem, joints: rigid}

analyses:
  modal: {}
  linear: {method: elf}
  pushover: {directions: [+X, +Y]}
  history:
    records: {set: fema-p695}
