//! Reads a stream on the caller's own thread. The library's inlet has a thread and a
//! queue in between, which cost a wake-up, a shared lock and an allocation for each sample.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use labstream_net::{ClockState, StreamInfo};
use labstream_proto::feed::{FeedClient, FeedParams, TestPatternError};
use labstream_proto::header::Error as Header;

use rustix::event::{PollFd, PollFlags, poll};
use socket2::{SockRef, TcpKeepalive};

use super::wire::Decoder;
use crate::formats::Samples;

const BUFFER_BYTES: usize = 1 << 20;
const IDLE: Duration = Duration::from_secs(5);
/// For a greeting, and for one sample.
const MOST_BYTES: usize = 1 << 28;

pub(super) struct Feed {
    socket: TcpStream,
    decoder: Decoder,
    bytes: Vec<u8>,
    filled: usize,
    pub clock: Arc<ClockState>,
}

fn address(info: &StreamInfo, v4_port: u16, v6_port: u16) -> io::Result<SocketAddr> {
    let text = match (info.v4address.as_str(), info.v6address.as_str()) {
        ("", "") => format!("127.0.0.1:{v4_port}"),
        (v4, _) if !v4.is_empty() && v4_port != 0 => format!("{v4}:{v4_port}"),
        (_, v6) => format!("[{v6}]:{v6_port}"),
    };
    text.parse().map_err(|_| io::Error::other(format!("{text} is no address")))
}

/// Reads until `step` has what it needs, and takes away what it used.
fn read_until(
    socket: &mut TcpStream,
    bytes: &mut Vec<u8>,
    mut step: impl FnMut(&[u8]) -> io::Result<Option<usize>>,
) -> io::Result<()> {
    let mut more = [0; 8192];
    loop {
        if let Some(used) = step(bytes)? {
            bytes.drain(..used);
            return Ok(());
        }
        match socket.read(&mut more)? {
            count @ 1.. if bytes.len() < MOST_BYTES => bytes.extend(&more[..count]),
            _ => return Err(io::Error::other("the sender did not finish its greeting")),
        }
    }
}

impl Feed {
    /// The sender keeps up to `backlog` samples for a reader that is behind.
    pub fn open(info: &StreamInfo, timeout: Duration, backlog: i32) -> io::Result<Self> {
        let mut socket = TcpStream::connect_timeout(
            &address(info, info.v4data_port, info.v6data_port)?,
            timeout,
        )?;
        socket.set_read_timeout(Some(timeout))?;
        // We never write again, so we would not learn that the sender gave up while a cable was out.
        SockRef::from(&socket)
            .set_tcp_keepalive(&TcpKeepalive::new().with_time(IDLE).with_interval(IDLE))?;
        let mut params = FeedParams::new(&info.uid, info.format);
        (params.source_id, params.session_id) = (info.source_id.clone(), info.session_id.clone());
        (params.hostname, params.max_buffer_length) =
            (labstream_net::info::hostname(), backlog.max(1));
        let (mut client, request) =
            FeedClient::start(params, info.format, info.channel_count as usize);
        socket.write_all(&request)?;
        let mut bytes = Vec::new();
        read_until(&mut socket, &mut bytes, |own| match client.on_headers(own) {
            Err(Header::Incomplete) => Ok(None),
            Err(Header::VersionTooOld { .. } | Header::VersionTooNew { .. }) => {
                Err(io::Error::new(
                    ErrorKind::Unsupported,
                    "it does not speak version 1.10 of LSL's protocol",
                ))
            }
            other => other.map(Some).map_err(|error| io::Error::other(error.to_string())),
        })?;
        read_until(&mut socket, &mut bytes, |own| match client.on_test_pattern(own) {
            Err(TestPatternError::Incomplete) => Ok(None),
            other => other.map(Some).map_err(|_| io::Error::other("its test pattern is wrong")),
        })?;
        socket.set_nonblocking(true)?;
        let codec = client.codec().ok_or_else(|| io::Error::other("it named no format"))?;
        let decoder = Decoder::new(*codec, info.nominal_srate);
        let (filled, clock) = (bytes.len(), Arc::<ClockState>::default());
        bytes.resize(filled + BUFFER_BYTES, 0);
        let seed = Mutex::new(
            u64::from(socket.local_addr()?.port()) << 32 | u64::from(std::process::id()),
        );
        labstream_net::clock::start(
            address(info, info.v4service_port, info.v6service_port)?,
            clock.clone(),
            seed.into(),
        );
        Ok(Self { socket, decoder, bytes, filled, clock })
    }

    /// Waits at most so long, and adds what has come. An error means that no more will.
    pub fn pull(&mut self, timeout: Duration, samples: &mut Samples) -> io::Result<()> {
        // Samples may have come with the greeting.
        if self.take(samples)? > 0 {
            return Ok(());
        }
        if self.filled == self.bytes.len() {
            if self.filled >= MOST_BYTES {
                return Err(ErrorKind::InvalidData.into());
            }
            self.bytes.resize(2 * self.filled, 0);
        }
        if !timeout.is_zero() {
            let mut socket = [PollFd::new(&self.socket, PollFlags::IN)];
            if poll(&mut socket, timeout.try_into().ok().as_ref()) == Ok(0) {
                return Ok(());
            }
        }
        match self.socket.read(&mut self.bytes[self.filled..]) {
            Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
            Ok(count) => self.filled += count,
            Err(error)
                if [ErrorKind::WouldBlock, ErrorKind::Interrupted].contains(&error.kind()) => {}
            Err(error) => return Err(error),
        }
        self.take(samples).map(drop)
    }

    /// Gives how many bytes it used.
    fn take(&mut self, samples: &mut Samples) -> io::Result<usize> {
        let used = self.decoder.decode(&self.bytes[..self.filled], samples)?;
        self.bytes.copy_within(used..self.filled, 0);
        self.filled -= used;
        Ok(used)
    }
}

impl Drop for Feed {
    fn drop(&mut self) {
        self.clock.stop();
    }
}
