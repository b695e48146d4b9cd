//! Reads a stream of numbers on the caller's own thread. The library's inlet has a thread and a
//! queue in between, which cost a wake-up, a shared lock and an allocation for each sample.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use labstream_net::{ClockState, StreamInfo};
use labstream_proto::feed::{FeedClient, FeedParams, TestPatternError};
use labstream_wire::{
    ByteOrder, Codec, DEDUCED_TIMESTAMP, Format, TAG_DEDUCED_TIMESTAMP, TAG_TRANSMITTED_TIMESTAMP,
    TimestampDeducer,
};
use rustix::event::{PollFd, PollFlags, poll};
use socket2::{SockRef, TcpKeepalive};

use crate::formats::Samples;

const BUFFER_BYTES: usize = 1 << 20;
const IDLE: Duration = Duration::from_secs(5);
const MAX_GREETING_BYTES: usize = 1 << 24;

pub(super) struct Feed {
    socket: TcpStream,
    decoder: Decoder,
    bytes: Vec<u8>,
    filled: usize,
    pub clock: Arc<ClockState>,
}

struct Decoder {
    codec: Codec,
    value_bytes: usize,
    stamps: TimestampDeducer,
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
            count @ 1.. if bytes.len() < MAX_GREETING_BYTES => bytes.extend(&more[..count]),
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
            Err(labstream_proto::header::Error::Incomplete) => Ok(None),
            other => other.map(Some).map_err(|error| io::Error::other(error.to_string())),
        })?;
        read_until(&mut socket, &mut bytes, |own| match client.on_test_pattern(own) {
            Err(TestPatternError::Incomplete) => Ok(None),
            other => other.map(Some).map_err(|_| io::Error::other("its test pattern is wrong")),
        })?;
        socket.set_nonblocking(true)?;
        let decoder = client.codec().and_then(|codec| Decoder::new(*codec, info.nominal_srate));
        let decoder = decoder.ok_or_else(|| io::Error::other("it does not send numbers"))?;
        let (filled, clock) = (bytes.len(), Arc::<ClockState>::default());
        bytes.resize(filled + BUFFER_BYTES + decoder.codec.channels * decoder.value_bytes, 0);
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
        self.take(samples)?;
        if !timeout.is_zero() && samples.stamps_s.is_empty() {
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
        self.take(samples)
    }

    fn take(&mut self, samples: &mut Samples) -> io::Result<()> {
        let used = self.decoder.decode(&self.bytes[..self.filled], samples)?;
        self.bytes.copy_within(used..self.filled, 0);
        self.filled -= used;
        Ok(())
    }
}

impl Drop for Feed {
    fn drop(&mut self) {
        self.clock.stop();
    }
}

impl Decoder {
    fn new(codec: Codec, rate_hz: f64) -> Option<Self> {
        Some(Self {
            codec,
            value_bytes: codec.format.width()?,
            stamps: TimestampDeducer::new(rate_hz),
        })
    }

    fn words<const N: usize>(&self, bytes: &[u8]) -> impl Iterator<Item = [u8; N]> {
        bytes.as_chunks::<N>().0.iter().copied().map(|mut word| {
            if self.codec.order == ByteOrder::Big {
                word.reverse();
            }
            word
        })
    }

    /// Takes all whole samples, and tells how many bytes those were.
    fn decode(&mut self, bytes: &[u8], samples: &mut Samples) -> io::Result<usize> {
        let mut rest = bytes;
        while let Some((tag, after_tag)) = rest.split_first() {
            let stamp_bytes = match *tag {
                TAG_DEDUCED_TIMESTAMP => 0,
                TAG_TRANSMITTED_TIMESTAMP => 8,
                // What came before it is given first.
                _ if rest.len() < bytes.len() => break,
                _ => return Err(ErrorKind::InvalidData.into()),
            };
            let length = stamp_bytes + self.codec.channels * self.value_bytes;
            let Some((sample, after)) = after_tag.split_at_checked(length) else { break };
            let (stamp, values) = sample.split_at(stamp_bytes);
            let stamp_s = self.words(stamp).next().map_or(DEDUCED_TIMESTAMP, f64::from_le_bytes);
            samples.stamps_s.push(self.stamps.apply(stamp_s));
            let numbers = &mut samples.numbers;
            match self.codec.format {
                Format::Float32 => {
                    numbers.extend(self.words(values).map(f32::from_le_bytes).map(f64::from))
                }
                Format::Int32 => {
                    numbers.extend(self.words(values).map(i32::from_le_bytes).map(f64::from))
                }
                Format::Int16 => {
                    numbers.extend(self.words(values).map(i16::from_le_bytes).map(f64::from))
                }
                Format::Int8 => {
                    numbers.extend(self.words(values).map(i8::from_le_bytes).map(f64::from))
                }
                Format::Int64 => {
                    samples.integers.extend(self.words(values).map(i64::from_le_bytes));
                    numbers.extend(self.words(values).map(|own| i64::from_le_bytes(own) as f64));
                }
                _ => numbers.extend(self.words(values).map(f64::from_le_bytes)),
            }
            rest = after;
        }
        Ok(bytes.len() - rest.len())
    }
}

#[cfg(test)]
mod tests {
    use labstream_wire::{Sample, Value};

    use super::*;

    #[test]
    fn it_reads_what_the_library_writes_in_every_format_and_order_wherever_the_bytes_are_cut() {
        type Make = fn(i8) -> Value;
        let formats: [(Format, Make); 6] = [
            (Format::Float32, |own| Value::F32(own.into())),
            (Format::Double64, |own| Value::F64(own.into())),
            (Format::Int8, Value::I8),
            (Format::Int16, |own| Value::I16(own.into())),
            (Format::Int32, |own| Value::I32(own.into())),
            (Format::Int64, |own| Value::I64(own.into())),
        ];
        for ((format, make), order) in
            formats.into_iter().flat_map(|own| [(own, ByteOrder::Little), (own, ByteOrder::Big)])
        {
            let (codec, mut bytes) = (Codec::new(format, 2, order), Vec::new());
            for (timestamp, values) in
                [(7.0, [1, -2]), (DEDUCED_TIMESTAMP, [100, -100]), (9.0, [0, 5])]
            {
                codec
                    .encode(&Sample { timestamp, values: values.map(make).into() }, &mut bytes)
                    .unwrap();
            }
            for cut in 0..bytes.len() {
                let (mut decoder, mut samples) =
                    (Decoder::new(codec, 4.0).unwrap(), Samples::default());
                let used = decoder.decode(&bytes[..cut], &mut samples).unwrap();
                assert_eq!(
                    used + decoder.decode(&bytes[used..], &mut samples).unwrap(),
                    bytes.len()
                );
                assert_eq!(
                    (samples.stamps_s, samples.numbers),
                    (vec![7.0, 7.25, 9.0], vec![1.0, -2.0, 100.0, -100.0, 0.0, 5.0])
                );
            }
            let (mut decoder, whole) = (Decoder::new(codec, 4.0).unwrap(), bytes.len());
            bytes.push(9);
            assert_eq!(decoder.decode(&bytes, &mut Samples::default()).unwrap(), whole);
            assert!(decoder.decode(&bytes[whole..], &mut Samples::default()).is_err());
        }
    }
}
