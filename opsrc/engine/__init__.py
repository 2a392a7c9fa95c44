"""From a building to OpenSees commands, and raw demands back. Units are kN, m, s, t and kPa."""
