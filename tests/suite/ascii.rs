//! What `--ascii` respells, and what it leaves.
