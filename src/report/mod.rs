//! Results in words and formats: text, JSON, LaTeX and DOT.
