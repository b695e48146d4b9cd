use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use super::{
    BOUNDARY, CLOCK_OFFSET, FILE_HEADER, Format, Header, MAGIC, SAMPLES, STREAM_FOOTER,
    STREAM_HEADER, Samples,
};

const BOUNDARY_BYTES: [u8; 16] = 0x43A5_46DC_CBF5_410F_B30E_D546_7383_CBE4_u128.to_be_bytes();

struct Stream {
    format: Format,
    channels: usize,
    samples: usize,
    first_stamp_s: f64,
    last_stamp_s: f64,
    offsets_xml: String,
}

/// Appends to a new XDF file. Only whole chunks are handed to the system, so that a killed program
/// leaves a file that other readers open.
pub(crate) struct Writer {
    file: File,
    pending: Vec<u8>,
    streams: BTreeMap<u32, Stream>,
}

fn push_length(bytes: &mut Vec<u8>, length: usize) {
    let width = if length <= 0xFF {
        1
    } else if u32::try_from(length).is_ok() {
        4
    } else {
        8
    };
    bytes.push(width as u8);
    bytes.extend(&(length as u64).to_le_bytes()[..width]);
}

impl Writer {
    pub fn create(path: &Path) -> io::Result<Self> {
        let mut writer = Self {
            file: File::create_new(path)?,
            pending: MAGIC.to_vec(),
            streams: BTreeMap::new(),
        };
        writer.chunk(FILE_HEADER, &[b"<?xml version=\"1.0\"?><info><version>1.0</version></info>"]);
        Ok(writer)
    }

    pub fn header(&mut self, id: u32, header: &Header) -> io::Result<()> {
        if !matches!(header.format, Format::Float32 | Format::Double64 | Format::Text) {
            return Err(io::Error::other("integer streams are not written"));
        }
        self.chunk(STREAM_HEADER, &[&id.to_le_bytes(), header.to_xml().as_bytes()]);
        let (format, channels) = (header.format, header.channels.len());
        let stream = Stream {
            format,
            channels,
            samples: 0,
            first_stamp_s: 0.0,
            last_stamp_s: 0.0,
            offsets_xml: String::new(),
        };
        self.streams.insert(id, stream);
        Ok(())
    }

    pub fn samples(&mut self, id: u32, samples: &Samples) -> io::Result<()> {
        let (Some(&first_s), Some(&last_s)) = (samples.stamps_s.first(), samples.stamps_s.last())
        else {
            return Ok(());
        };
        let stream = self.stream(id)?;
        if stream.samples == 0 {
            stream.first_stamp_s = first_s;
        }
        stream.last_stamp_s = last_s;
        stream.samples += samples.stamps_s.len();
        let mut bytes = Vec::new();
        push_length(&mut bytes, samples.stamps_s.len());
        for (index, stamp_s) in samples.stamps_s.iter().enumerate() {
            bytes.push(8);
            bytes.extend(stamp_s.to_le_bytes());
            for at in index * stream.channels..(index + 1) * stream.channels {
                match stream.format {
                    Format::Text => {
                        push_length(&mut bytes, samples.texts[at].len());
                        bytes.extend(samples.texts[at].as_bytes());
                    }
                    Format::Float32 => bytes.extend((samples.numbers[at] as f32).to_le_bytes()),
                    _ => bytes.extend(samples.numbers[at].to_le_bytes()),
                }
            }
        }
        self.chunk(SAMPLES, &[&id.to_le_bytes(), &bytes]);
        Ok(())
    }

    /// `stamp_s` is on the sender's clock.
    pub fn clock_offset(&mut self, id: u32, stamp_s: f64, offset_s: f64) -> io::Result<()> {
        self.stream(id)?.offsets_xml +=
            &format!("<offset><time>{stamp_s}</time><value>{offset_s}</value></offset>");
        self.chunk(
            CLOCK_OFFSET,
            &[&id.to_le_bytes(), &stamp_s.to_le_bytes(), &offset_s.to_le_bytes()],
        );
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.file.write_all(&self.pending)?;
        self.pending.clear();
        Ok(())
    }

    /// Marks a place from which readers can go on after damage, and waits for the disk.
    pub fn sync(&mut self) -> io::Result<()> {
        self.chunk(BOUNDARY, &[&BOUNDARY_BYTES]);
        self.flush()?;
        self.file.sync_data()
    }

    pub fn close(mut self) -> io::Result<()> {
        for (id, stream) in std::mem::take(&mut self.streams) {
            let xml = format!(
                "<?xml version=\"1.0\"?><info><first_timestamp>{}</first_timestamp><last_timestamp>{}</last_timestamp>\
                 <sample_count>{}</sample_count><clock_offsets>{}</clock_offsets></info>",
                stream.first_stamp_s, stream.last_stamp_s, stream.samples, stream.offsets_xml
            );
            self.chunk(STREAM_FOOTER, &[&id.to_le_bytes(), xml.as_bytes()]);
        }
        self.flush()?;
        self.file.sync_all()
    }

    fn stream(&mut self, id: u32) -> io::Result<&mut Stream> {
        self.streams
            .get_mut(&id)
            .ok_or_else(|| io::Error::other("a stream was written before its header"))
    }

    fn chunk(&mut self, tag: u16, parts: &[&[u8]]) {
        push_length(&mut self.pending, 2 + parts.iter().map(|part| part.len()).sum::<usize>());
        self.pending.extend(tag.to_le_bytes());
        parts.iter().for_each(|part| self.pending.extend(*part));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Channel;

    #[test]
    fn chunks_have_the_bytes_of_the_format() {
        let folder = tempfile::tempdir().unwrap();
        let mut writer = Writer::create(&folder.path().join("a.xdf")).unwrap();
        let channels = vec![Channel::new("marker", "")];
        let header = Header {
            name: "m".into(),
            kind: "Markers".into(),
            format: Format::Text,
            rate_hz: 0.0,
            channels,
            run: None,
        };
        writer.header(2, &header).unwrap();
        writer.flush().unwrap();

        writer
            .samples(
                2,
                &Samples { stamps_s: vec![10.5], texts: vec!["go".into()], numbers: vec![] },
            )
            .unwrap();
        assert_eq!(
            writer.pending,
            b"\x01\x15\x03\0\x02\0\0\0\x01\x01\x08\0\0\0\0\0\0\x25\x40\x01\x02go"
        );
        writer.flush().unwrap();

        writer.clock_offset(2, 10.0, -0.5).unwrap();
        assert_eq!(
            writer.pending,
            b"\x01\x16\x04\0\x02\0\0\0\0\0\0\0\0\0\x24\x40\0\0\0\0\0\0\xE0\xBF"
        );
    }
}
