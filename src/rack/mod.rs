//! The agent on a box, and its client on a PC. `docs/rack.md` describes the API between them.

pub mod agent;
pub mod api;
pub mod client;
pub mod collect;
pub mod directory;
pub mod send;
pub mod trust;
