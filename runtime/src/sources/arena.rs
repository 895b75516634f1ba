//! A list that grows behind a shared reference, and whose items never move.

use alloc::boxed::Box;
#[cfg(not(feature = "std"))]
pub(super) use core::cell::OnceCell as Once;
#[cfg(feature = "std")]
pub(super) use std::sync::OnceLock as Once;

/// A chain of segments, each twice as long as the one before.
pub(super) struct Arena<T>(Once<Box<Segment<T>>>);

struct Segment<T> {
    cells: Box<[Once<T>]>,
    rest: Arena<T>,
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Arena(Once::new())
    }
}

impl<T> Arena<T> {
    /// Adds what `make` makes of the last item so far. Of two threads, one comes after the other.
    pub(super) fn push(&self, make: impl FnOnce(Option<&T>) -> T) -> &T {
        let (mut arena, mut size, mut last, mut make) = (self, 2, None, Some(make));
        loop {
            let cells = || (0..size).map(|_| Once::new()).collect();
            let segment = arena
                .0
                .get_or_init(|| Box::new(Segment { cells: cells(), rest: Arena::default() }));
            let filled = segment.cells.partition_point(|cell| cell.get().is_some());
            for cell in &segment.cells[filled.saturating_sub(1)..] {
                let item = cell.get_or_init(|| make.take().expect("only one cell is filled")(last));
                if make.is_none() {
                    return item;
                }
                last = Some(item);
            }
            (arena, size) = (&segment.rest, 2 * size);
        }
    }

    /// The last item for which `holds`, where that is true of all items up to some point.
    pub(super) fn last_where(&self, holds: impl Fn(&T) -> bool) -> Option<&T> {
        let holds = |cell: &Once<T>| cell.get().is_some_and(&holds);
        let cells = &self.segments().take_while(|segment| holds(&segment.cells[0])).last()?.cells;
        cells[cells.partition_point(holds) - 1].get()
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
        self.segments().flat_map(|segment| segment.cells.iter().filter_map(Once::get))
    }

    fn segments(&self) -> impl Iterator<Item = &Segment<T>> {
        core::iter::successors(self.0.get(), |segment| segment.rest.0.get())
            .map(|segment| &**segment)
    }
}
