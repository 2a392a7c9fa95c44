"""The building as an engineer draws it, in kN, m and t. Storeys count from 1 at the bottom."""
