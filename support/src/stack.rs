//! A stack that is large enough for the deepest input within the limits on nesting.

/// Input at the default limits fits in this, even unoptimised.
const USUAL_BYTES: usize = 256 << 20;
/// However far a limit is raised, the stack grows to no more than this many times its usual size.
const MOST_GROWTH: usize = 256;

/// Runs `work` on a stack for input that nests `depth` deep, where the default limit is `usual`.
pub fn with_room<T: Send>(depth: usize, usual: usize, work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let mut bytes = USUAL_BYTES.saturating_mul(depth.div_ceil(usual).clamp(1, MOST_GROWTH));
    // The system may refuse that much, and most input needs far less.
    while bytes >= USUAL_BYTES / 16 {
        let result = std::thread::scope(|scope| {
            let builder = std::thread::Builder::new().stack_size(bytes);
            let thread = builder.spawn_scoped(scope, || work.take().map(|work| work())).ok()?;
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        match result {
            Some(result) => return result,
            None => bytes /= 2,
        }
    }
    work.expect("no thread has taken the work")()
}

/// Runs `work` on a stack for a spec whose code nests `depth` deep.
pub fn for_spec<T: Send>(depth: usize, work: impl FnOnce() -> T + Send) -> T {
    with_room(depth, crate::limits::NESTING, work)
}
