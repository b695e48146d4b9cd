//! One stream of the file, and the thread that reads it.

use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::thread::JoinHandle;
use std::time::Duration;

use super::Desk;
use super::backlog::Backlog;
use super::scribe::Entry;
use crate::formats::Stream;
use crate::locked;
use crate::lsl::health::{Health, News};
use crate::lsl::link::{Link, is_full};
use crate::lsl::{Found, clock_s};

/// Samples gather for this long, which makes fewer and larger chunks.
const GATHER: Duration = Duration::from_millis(25);
const OFFSET_EVERY_S: f64 = 4.0;
/// An offset that has moved by this much is written at once.
const OFFSET_JUMP_S: f64 = 0.1;
/// How long a sender has to hand over what it sent before the end.
const CATCH_UP_S: f64 = 3.0;
/// What a stream keeps in memory while the disk does not take it.
const BACKLOG_BYTES: usize = 1 << 30;

/// How a stream is doing.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Recorded {
    /// Which it is.
    pub found: Found,
    /// `ok`, `stale` or `lost`.
    pub state: &'static str,
    /// How many have been recorded.
    pub samples: u64,
    /// About how many are known to be missing.
    pub dropped: u64,
    /// When the newest came, on this machine's LSL clock.
    pub heard_s: Option<f64>,
}

pub(super) struct Track {
    stream: Stream,
    recorded: Recorded,
    pub thread: Option<JoinHandle<()>>,
    /// While it is lost.
    health: Option<Health>,
}

impl Track {
    pub fn recorded(&self) -> Recorded {
        self.recorded.clone()
    }

    pub fn is_reading(&self, found: &Found) -> bool {
        self.recorded.state != "lost" && self.recorded.found.info.uid == found.info.uid
    }
}

/// A stream that was lost and is back the same goes on as the same stream of the file.
pub(super) fn begin(desk: &Arc<Desk>, mut link: Link) {
    let (found, stream, mut tracks) =
        (link.found.clone(), link.stream.clone(), locked(&desk.tracks));
    let is_back = |own: &Track| {
        own.recorded.state == "lost"
            && own.recorded.found.is_source_of(&found)
            && own.stream.has_shape_of(&stream)
    };
    let (back, twin) = (
        tracks.iter().position(is_back),
        tracks.iter().find(|own| own.recorded.found.name == found.name),
    );
    let news = match (back, twin.map(|own| &own.recorded)) {
        (Some(_), _) => News::Recovered.describe(&found.name),
        (_, Some(twin)) => {
            format!("recording {found}, as a stream apart from {} of the same name", twin.found)
        }
        _ => format!("recording {found}"),
    };
    let position = back.unwrap_or(tracks.len());
    if back.is_none() {
        let recorded =
            Recorded { found: found.clone(), state: "ok", samples: 0, dropped: 0, heard_s: None };
        tracks.push(Track { stream: stream.clone(), recorded, thread: None, health: None });
    }
    (tracks[position].recorded.found, tracks[position].recorded.state) = (found, "ok");
    if let Some(health) = tracks[position].health.take() {
        link = link.after(health);
    }
    let is_old_self = |own: &Track| {
        own.recorded.state == "lost"
            && own.recorded.found.is_source_of(&link.found)
            && own.stream.rate_hz != stream.rate_hz
    };
    let has_new_rate = back.is_none() && tracks.iter().any(is_old_self);
    drop(tracks);
    if has_new_rate {
        desk.tell(News::RateChanged(stream.rate_hz).describe(&stream.name));
    }
    if back.is_some() {
        desk.tell(news);
    } else {
        locked(&desk.news).push(news);
        desk.write(Entry::Header(position, Box::new(stream)));
    }
    let own = desk.clone();
    let thread = std::thread::spawn(move || read(&own, position, link));
    locked(&desk.tracks)[position].thread = Some(thread);
}

fn read(desk: &Desk, position: usize, mut link: Link) {
    let (mut news, mut written, mut end_s) = (Vec::new(), None::<(f64, f64)>, None);
    let mut backlog = Backlog::new(BACKLOG_BYTES);
    loop {
        end_s = end_s.or(desk.closing.load(Ordering::Relaxed).then(clock_s));
        let mut samples = backlog.spare();
        let is_there = link.gather(GATHER, &mut samples, &mut news);
        let (now_s, count) = (clock_s(), samples.stamps_s.len() as u64);
        let is_due = |offset_s: &f64| {
            written.is_none_or(|(at_s, old_s)| {
                *offset_s != old_s
                    && (now_s - at_s >= OFFSET_EVERY_S || (offset_s - old_s).abs() > OFFSET_JUMP_S)
            })
        };
        if let Some(offset_s) = link.offset_s().filter(is_due) {
            written = Some((now_s, offset_s));
            desk.write(Entry::Offset(position, now_s - offset_s, offset_s));
        }
        let newest_s =
            samples.stamps_s.last().zip(link.offset_s()).map(|(own_s, offset_s)| own_s + offset_s);
        let has_all =
            |end_s: f64| !is_full(&samples) || newest_s > Some(end_s) || now_s > end_s + CATCH_UP_S;
        let is_last = !is_there || end_s.is_some_and(has_all);
        let held = backlog.hold(samples);
        let kept = if held.is_some() { count } else { 0 };
        held.into_iter().for_each(|held| desk.write(Entry::Samples(position, held)));
        news.extend(
            (kept > 0 || is_last).then(|| backlog.take_dropped()).flatten().map(News::Dropped),
        );
        news.extend((!is_there).then_some(News::Lost));
        let dropped = news
            .iter()
            .map(|own| if let News::Dropped(samples) = own { *samples } else { 0 })
            .sum::<u64>();
        news.drain(..).for_each(|own| desk.tell(own.describe(&link.found.name)));
        let mut tracks = locked(&desk.tracks);
        let Track { recorded, health, .. } = &mut tracks[position];
        (recorded.samples, recorded.dropped) =
            (recorded.samples + kept, recorded.dropped + dropped);
        recorded.heard_s = (count > 0).then_some(now_s).or(recorded.heard_s);
        recorded.state = if link.health.is_stale { "stale" } else { "ok" };
        if !is_there {
            (recorded.state, *health) = ("lost", Some(link.close()));
            return;
        }
        if is_last {
            return;
        }
    }
}
