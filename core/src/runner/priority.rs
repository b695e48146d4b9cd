//! Real-time scheduling, for the threads between a sample and a trigger.

use thread_priority::ThreadPriority;

/// Above every ordinary program, and below the kernel's threads for USB and the network, at 50.
#[cfg(unix)]
const LEVEL: u8 = 40;

#[cfg(unix)]
fn raise() -> bool {
    use thread_priority::{RealtimeThreadSchedulePolicy::Fifo, ThreadSchedulePolicy::Realtime};
    LEVEL.try_into().is_ok_and(|level| {
        let (thread, level) =
            (thread_priority::thread_native_id(), ThreadPriority::Crossplatform(level));
        thread_priority::set_thread_priority_and_policy(thread, level, Realtime(Fifo)).is_ok()
    })
}

#[cfg(not(unix))]
fn raise() -> bool {
    ThreadPriority::Max.set_for_current().is_ok()
}

fn lower() {
    const A_LITTLE_BELOW_USUAL: u8 = 35;
    if let Ok(level) = A_LITTLE_BELOW_USUAL.try_into() {
        let _ = ThreadPriority::Crossplatform(level).set_for_current();
    }
}

/// Starts a thread that gives way to the loop, the screen and the disk, as do those that it starts.
pub fn in_background(work: impl FnOnce() + Send + 'static) {
    std::thread::spawn(|| {
        lower();
        work();
    });
}

/// Does the work on a thread with real-time priority, and tells it whether that was allowed.
/// Threads that the work starts inherit the priority; the caller's stays as it is.
pub fn urgently<T: Send>(work: impl FnOnce(bool) -> T + Send) -> T {
    std::thread::scope(|scope| scope.spawn(|| work(raise())).join())
        .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
