"""Presenting an assessment: words, summary, tables, figures and the page."""
