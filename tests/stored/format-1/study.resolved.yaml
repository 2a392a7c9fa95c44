format: 1
name: stored
code: TBDY-2018
site:
  soil: ZC
  DD-2: {Ss: 1.0, S1: 0.28}
  DD-3: {Ss: 0.38, S1: 0.105}
building:
  use: housing
  status: new
  system: A15
  floor: slab
  infill: tight
  grid:
    x: [5.0]
    y: [4.0]
  storeys: [3.0]
  materials: {concrete: C30, steel: B420C}
  sections:
    B: {type: beam, b: 0.3, h: 0.5, cover: 0.025, top: {start: 2Φ12+1Φ16, span: 2Φ12, end: 2Φ12+1Φ16}, bottom: 2Φ16, ties: Φ8/20/9, legs: 2}
    C: {type: column, b: 0.3, h: 0.4, cover: 0.025, bars: 8Φ14, ties: Φ8/10/8, legs: [3, 3]}
    W: {type: wall, length: 1.5, thickness: 0.25, cover: 0.025, boundary: {length: 0.25, bars: 4Φ14, ties: Φ8/20, legs: [2, 2]}, web: {bars: 8Φ10, horizontal: Φ10/25}}
  columns:
  - {section: C, at: [A2, B2], storeys: ['1']}
  beams:
  - {section: B, at: [A1-A2, B1-B2, A1-B1, A2-B2], storeys: ['1']}
  walls:
  - {section: W, centre: A1, along: X, storeys: ['1']}
  - {section: W, centre: B1, along: X, storeys: ['1']}
  loads: {slab_thickness: 0.12, dead: 2.0, live: 2.0}
design: {grow: false}
model: {columns: fibre, beams: hinge, walls: mvlem, joints: centreline, gravity: code, solver: fast, stiffness: code, rayleigh: committed}
analyses:
  modal: {}
  linear: {}
  pushover:
    directions: [+X]
    pattern: mode
    to_drift: 0.003
  history:
    records:
    - {h1: eq0h1.AT2, h2: eq0h2.AT2}
    scaling: given
    rotate: true
