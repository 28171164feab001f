//! Turns matches into items: it runs callbacks, keeps the modes, and queues what must wait.

mod adapters;
mod callback;
mod checkpoint;
mod kept;
#[doc(hidden)]
mod modes;
mod next;
mod peek;
mod queue;
mod resolve;
#[expect(clippy::module_inception, reason = "the file is named for its type")]
mod scanner;
mod state;
#[doc(hidden)]
mod status;
mod text;

pub use adapters::{Spanned, Triples};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use checkpoint::Checkpoint;
#[cfg(feature = "alloc")]
pub(crate) use kept::{item_start, take_kept};
pub use modes::{ModeChange, ModeStack};
#[cfg(feature = "alloc")]
pub(crate) use next::scan_after_single;
pub(crate) use next::scan_in_loop;
pub use scanner::Scanner;
pub use state::{Mode, State};
pub use status::{MaybeStatus, Status};
