"""Material laws, bar layout, fibre meshes and moment-curvature. Lengths in m, stress in MPa."""
