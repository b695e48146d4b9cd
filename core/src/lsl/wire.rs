//! Samples from the bytes of LSL's protocol 1.10.

use std::io::{self, ErrorKind};

use labstream_wire::{
    ByteOrder, Codec, DEDUCED_TIMESTAMP, Format, TAG_DEDUCED_TIMESTAMP, TAG_TRANSMITTED_TIMESTAMP,
    TimestampDeducer, Value,
};

use crate::formats::Samples;

/// No chunk is longer, so a sender that has given no stamp by then never will.
const LONGEST_CHUNK_S: f64 = 10.0;

pub(super) struct Decoder {
    codec: Codec,
    stamps: TimestampDeducer,
    /// Only a chunk's first sample has a stamp, so the rest of one that began before we joined has no time.
    may_skip: u64,
}

impl Decoder {
    pub fn new(codec: Codec, rate_hz: f64) -> Self {
        let may_skip = (LONGEST_CHUNK_S * rate_hz) as u64;
        Self { codec, stamps: TimestampDeducer::new(rate_hz), may_skip }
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
    pub fn decode(&mut self, bytes: &[u8], samples: &mut Samples) -> io::Result<usize> {
        let mut used = 0;
        loop {
            let taken = match self.codec.format.width() {
                Some(width) => self.numbers(&bytes[used..], width, samples),
                None => self.texts(&bytes[used..], samples),
            };
            match taken {
                Ok(Some(length)) => used += length,
                Err(error) if used == 0 => return Err(error),
                // What came before a fault is given first.
                Ok(None) | Err(_) => return Ok(used),
            }
        }
    }

    /// False for a sample that is left out.
    fn stamp(&mut self, stamp_s: f64, samples: &mut Samples) -> bool {
        if stamp_s == DEDUCED_TIMESTAMP && self.may_skip > 0 {
            self.may_skip -= 1;
            return false;
        }
        self.may_skip = 0;
        samples.stamps_s.push(self.stamps.apply(stamp_s));
        true
    }

    fn texts(&mut self, bytes: &[u8], samples: &mut Samples) -> io::Result<Option<usize>> {
        let (sample, length) = match self.codec.decode(bytes) {
            Err(labstream_wire::Error::Truncated) => return Ok(None),
            other => other.map_err(|_| ErrorKind::InvalidData)?,
        };
        if self.stamp(sample.timestamp, samples) {
            for value in &sample.values {
                if let Value::Str(text) = value {
                    samples.texts.push(String::from_utf8_lossy(text).into());
                }
            }
        }
        Ok(Some(length))
    }

    /// The library's decoder would allocate for each sample.
    fn numbers(
        &mut self,
        bytes: &[u8],
        width: usize,
        samples: &mut Samples,
    ) -> io::Result<Option<usize>> {
        let stamp_bytes = match bytes.first() {
            None => return Ok(None),
            Some(&TAG_DEDUCED_TIMESTAMP) => 0,
            Some(&TAG_TRANSMITTED_TIMESTAMP) => 8,
            Some(_) => return Err(ErrorKind::InvalidData.into()),
        };
        let length = 1 + stamp_bytes + self.codec.channels * width;
        let Some(sample) = bytes.get(1..length) else { return Ok(None) };
        let (stamp, values) = sample.split_at(stamp_bytes);
        let stamp_s = self.words(stamp).next().map_or(DEDUCED_TIMESTAMP, f64::from_le_bytes);
        if !self.stamp(stamp_s, samples) {
            return Ok(Some(length));
        }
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
        Ok(Some(length))
    }
}

#[cfg(test)]
mod tests {
    use labstream_wire::Sample;

    use super::*;

    #[test]
    fn it_reads_what_the_library_writes_in_every_format_and_order_wherever_the_bytes_are_cut() {
        type Make = fn(i8) -> Value;
        let formats: [(Format, Make); 7] = [
            (Format::String, |own| Value::Str(own.to_string().into())),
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
                let (mut decoder, mut samples) = (Decoder::new(codec, 4.0), Samples::default());
                let used = decoder.decode(&bytes[..cut], &mut samples).unwrap();
                assert_eq!(
                    used + decoder.decode(&bytes[used..], &mut samples).unwrap(),
                    bytes.len()
                );
                samples.numbers.extend(samples.texts.iter().map(|own| own.parse::<f64>().unwrap()));
                assert_eq!(
                    (samples.stamps_s, samples.numbers),
                    (vec![7.0, 7.25, 9.0], vec![1.0, -2.0, 100.0, -100.0, 0.0, 5.0])
                );
            }
            let (mut decoder, whole) = (Decoder::new(codec, 4.0), bytes.len());
            bytes.push(9);
            assert_eq!(decoder.decode(&bytes, &mut Samples::default()).unwrap(), whole);
            assert!(decoder.decode(&bytes[whole..], &mut Samples::default()).is_err());
        }
    }

    #[test]
    fn the_rest_of_a_chunk_that_began_earlier_is_left_out_but_not_a_stream_without_stamps() {
        let stamps_of = |rate_hz, sent: &[f64]| {
            let (codec, mut bytes) = (Codec::new(Format::Int8, 1, ByteOrder::Little), Vec::new());
            for &timestamp in sent {
                codec
                    .encode(&Sample { timestamp, values: vec![Value::I8(1)] }, &mut bytes)
                    .unwrap();
            }
            let mut samples = Samples::default();
            Decoder::new(codec, rate_hz).decode(&bytes, &mut samples).unwrap();
            assert_eq!(samples.numbers.len(), samples.stamps_s.len());
            samples.stamps_s
        };
        let none = DEDUCED_TIMESTAMP;
        assert_eq!(stamps_of(4.0, &[none, none, 7.0, none]), [7.0, 7.25]);
        assert_eq!(stamps_of(4.0, &[none; 42]), [0.25, 0.5]);
        assert_eq!(stamps_of(0.0, &[none, 7.0]), [0.0, 7.0]);
    }
}
