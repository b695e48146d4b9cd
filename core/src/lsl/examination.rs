use std::time::Instant;

use super::link::{CONNECT_TIMEOUT, Link};
use super::{Found, find};
use crate::formats::Samples;
use crate::{Error, Result};

/// The three things that a stream needs of the network, each tried by itself.
#[non_exhaustive]
pub struct Examination {
    /// Whether it answers a search, over UDP.
    pub discovery: Result<Found>,
    /// Whether it sends samples, over TCP. None if it was not found.
    pub data: Option<Result<()>>,
    /// The offset of its clock, over UDP. None if no connection could be made.
    pub clock_offset_s: Option<Result<f64>>,
}

impl Examination {
    /// Tries the stream that answers to this name.
    pub fn of(name: &str) -> Self {
        let discovery = find(name);
        let (data, clock_offset_s) = match discovery.as_ref().map(Link::open) {
            Err(_) => (None, None),
            Ok(Err(error)) => (Some(Err(error)), None),
            Ok(Ok(mut link)) => {
                let (offset_s, mut samples) = (link.await_clock(), Samples::default());
                let is_regular = link.stream.rate_hz > 0.0;
                let end = Instant::now() + CONNECT_TIMEOUT;
                // The first bytes need not make a whole sample.
                while is_regular
                    && samples.stamps_s.is_empty()
                    && Instant::now() < end
                    && link.pull(CONNECT_TIMEOUT / 50, &mut samples, &mut Vec::new())
                {
                }
                let silent = Error::new(format!(
                    "the LSL stream `{name}` is connected, and sent no samples"
                ))
                .remedy("Start the acquisition in the amplifier's program.");
                (
                    Some(if is_regular && samples.stamps_s.is_empty() {
                        Err(silent)
                    } else {
                        Ok(())
                    }),
                    Some(offset_s),
                )
            }
        };
        Self { discovery, data, clock_offset_s }
    }
}
