//! The tests are in `tests/`, and their specs in `specs/`.
