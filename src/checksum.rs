//! Checksums and random tokens, as hexadecimal text.

use std::io::Read;
use std::path::Path;

use ring::digest::{self, SHA256};
use ring::rand::{SecureRandom, SystemRandom};
use synloop_core::{Error, Result};

pub const TOKEN_BYTES: usize = 16;

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn new_token() -> Result<String> {
    let mut token = [0; TOKEN_BYTES];
    let filled = SystemRandom::new().fill(&mut token);
    filled.map(|()| hex(&token)).map_err(|_| Error::new("the system gives no random numbers"))
}

pub fn is_hex(text: &str, bytes: usize) -> bool {
    text.len() == 2 * bytes && text.bytes().all(|digit| matches!(digit, b'0'..=b'9' | b'a'..=b'f'))
}

pub fn sha256(bytes: &[u8]) -> String {
    hex(digest::digest(&SHA256, bytes).as_ref())
}

pub fn sha256_of(path: &Path) -> Result<String> {
    std::fs::File::open(path)
        .and_then(sha256_of_all)
        .map_err(|error| Error::file("read", path, &error))
}

pub fn sha256_of_all(mut file: impl Read) -> std::io::Result<String> {
    let (mut sum, mut buffer) = (digest::Context::new(&SHA256), vec![0; 1 << 16]);
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok(hex(sum.finish().as_ref())),
            count => sum.update(&buffer[..count]),
        }
    }
}
