//! A version of a spec in, what the generators report of it out, on a thread that yields to the next.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use ryacc_support::{Diagnostic, Diagnostics};

use crate::dialect::Tool;
use crate::document::Document;
use crate::server::Event;

/// If explaining the conflicts takes longer than this, all else is shown meanwhile.
const PATIENCE: Duration = Duration::from_millis(150);

/// Checks the versions of one spec. Its thread ends when it is dropped.
pub struct Checker {
    jobs: Sender<(Arc<Document>, Arc<AtomicBool>)>,
    /// Tells the latest job that it no longer is that.
    is_stale: Arc<AtomicBool>,
}

impl Checker {
    pub fn new(events: Sender<Event>) -> Self {
        let (jobs, waiting) = mpsc::channel::<(Arc<Document>, Arc<AtomicBool>)>();
        thread::spawn(move || {
            for (document, is_stale) in waiting {
                let is_stale = || is_stale.load(Ordering::Relaxed);
                let tell =
                    |found: Diagnostics| drop(events.send(Event::Checked(document.clone(), found)));
                if !is_stale() {
                    check(&document, &is_stale, &tell);
                }
            }
        });
        Checker { jobs, is_stale: Arc::default() }
    }

    pub fn check(&mut self, document: Arc<Document>) {
        std::mem::take(&mut self.is_stale).store(true, Ordering::Relaxed);
        drop(self.jobs.send((document, self.is_stale.clone())));
    }
}

impl Drop for Checker {
    fn drop(&mut self) {
        self.is_stale.store(true, Ordering::Relaxed);
    }
}

fn check(
    document: &Document,
    is_stale: &(dyn Fn() -> bool + Sync),
    tell: &(dyn Fn(Diagnostics) + Sync),
) {
    let (source, language) = (&document.source, document.language);
    let found = thread::scope(|scope| {
        let (running, ended) = mpsc::channel::<()>();
        let early = |found: Diagnostics| {
            scope.spawn(move || {
                if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    tell(found);
                }
            });
        };
        let found = crate::apart(|| match document.tool {
            Tool::Lex => rlex::editor::check(source, language).0,
            Tool::Yacc => ryacc::editor::check(source, language, is_stale, early),
        });
        drop(running);
        found
    });
    tell(found.unwrap_or_else(|| {
        let mut found = Diagnostics::default();
        found.push(Diagnostic::unplaced(
            "the check of this spec has failed; that is a fault in ryacc-lsp",
        ));
        found
    }));
}
