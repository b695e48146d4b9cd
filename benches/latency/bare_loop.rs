//! The least that any program must do: take a sample from LSL, and write a trigger if it says so.
//! It reads through the library's inlet, or from the socket itself, which is the floor.

use std::error::Error;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use labstream::{Chunk, Inlet, Query};
use labstream_proto::feed::{FeedClient, FeedParams};

const PROBE: usize = 1;
const TIMEOUT: Duration = Duration::from_secs(10);
const TRIGGER: [u8; 3] = [0xD5, 0x4D, 0x01];

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn through_library(name: &str, port: &mut dyn Write) -> Result<()> {
    let found = labstream::resolve_at_least(&Query::name(name), 1, TIMEOUT)?
        .pop()
        .ok_or("no such stream")?;
    let mut inlet = Inlet::builder(&found).recover(false).open(TIMEOUT)?;
    let mut chunk = Chunk::<f32>::new(found.channel_count(), 64);
    while !inlet.is_finished() {
        chunk.clear();
        inlet.pull_chunk(&mut chunk, TIMEOUT)?;
        if chunk.channel(PROBE).any(|value| value > 0.5) {
            port.write_all(&TRIGGER)?;
        }
    }
    Ok(())
}

/// Of 32-bit floats, each sample with its stamp.
fn from_socket(name: &str, port: &mut dyn Write) -> Result<()> {
    let query =
        labstream_net::build_property_query(&labstream_net::config::get().session_id, "name", name);
    let info = labstream_net::resolve(&query, 1, TIMEOUT)?.pop().ok_or("no such stream")?;
    let (mut socket, channels) =
        (TcpStream::connect(("127.0.0.1", info.v4data_port))?, info.channel_count as usize);
    let (mut client, request) =
        FeedClient::start(FeedParams::new(&info.uid, info.format), info.format, channels);
    socket.write_all(&request)?;
    let (mut greeting, mut sample) = (Vec::new(), vec![0; 9 + 4 * channels]);
    while client.on_headers(&greeting).is_err() {
        socket.read_exact(&mut sample[..1])?;
        greeting.push(sample[0]);
    }
    // The test pattern.
    (0..2).try_for_each(|_| socket.read_exact(&mut sample))?;
    while socket.read_exact(&mut sample).is_ok() {
        if f32::from_le_bytes(sample[9..].as_chunks().0[PROBE]) > 0.5 {
            port.write_all(&TRIGGER)?;
        }
    }
    Ok(())
}

fn main() -> Result<()> {
    let [_, way, stream, path] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: bare_loop library|socket STREAM PORT".into());
    };
    std::env::var_os("LSLAPICFG").ok_or("LSLAPICFG must keep LSL on this machine")?;
    let mut port = serialport::new(path, 115_200).timeout(TIMEOUT).open()?;
    if way == "socket" {
        from_socket(stream, &mut port)
    } else {
        through_library(stream, &mut port)
    }
}
