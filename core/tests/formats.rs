//! The file readers, on files that are put together here from the formats' descriptions.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use synloop_core::{Chunk, Result, StreamInfo, formats};

fn read(bytes: &[u8]) -> Result<(StreamInfo, Chunk, Vec<String>)> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), bytes).unwrap();
    let mut source = formats::open(file.path())?;
    let mut all = Chunk::default();
    loop {
        let chunk = source.read()?;
        assert_eq!(chunk.values.len(), chunk.stamps_s.len() * source.info().channels.len());
        if chunk.stamps_s.is_empty() {
            return Ok((source.info().clone(), all, source.warnings().to_vec()));
        }
        all.stamps_s.extend(chunk.stamps_s);
        all.values.extend(chunk.values);
    }
}

/// Two records of half a second, the second after a gap. O1 is in millivolts, and Resp is slower.
fn edf() -> Vec<u8> {
    let main = [
        ("0", 8),
        ("", 160),
        ("01.01.26", 8),
        ("00.00.00", 8),
        ("1280", 8),
        ("EDF+D", 44),
        ("2", 8),
        ("0.5", 8),
        ("4", 4),
    ];
    let signals = [
        (["O1", "Resp", "O2", "EDF Annotations"], 16),
        ([""; 4], 80),
        (["mV", "", "uV", ""], 8),
        (["-1", "0", "100", "-1"], 8),
        (["1", "1", "-100", "1"], 8),
        (["-1000", "0", "0", "-32768"], 8),
        (["1000", "1", "100", "32767"], 8),
        ([""; 4], 80),
        (["2", "1", "2", "4"], 8),
        ([""; 4], 32),
    ];
    let fields = main
        .into_iter()
        .chain(signals.into_iter().flat_map(|(texts, width)| texts.map(|text| (text, width))));
    let mut bytes: Vec<u8> =
        fields.flat_map(|(text, width)| format!("{text:width$}").into_bytes()).collect();
    for (samples, onset) in
        [([1_i16, -2, 0, 0, 100], b"+0.25\x14\x14\0"), ([3, 4, 1, 50, 25], b"+2.25\x14\x14\0")]
    {
        bytes.extend(samples.iter().flat_map(|sample| sample.to_le_bytes()).chain(*onset));
    }
    bytes
}

/// Markers, then EEG in which most stamps are left out and ten seconds are missing.
fn xdf() -> Vec<u8> {
    let chunk = |tag: u8, id: u8, content: &[u8]| {
        [&[4][..], &(content.len() as u32 + 6).to_le_bytes(), &[tag, 0, id, 0, 0, 0], content]
            .concat()
    };
    let header = |kind: &str, format: &str, rate: u8| {
        format!(
            "<info><name>s</name><type>{kind}</type><channel_count>1</channel_count><nominal_srate>{rate}</nominal_srate><channel_format>{format}</channel_format></info>"
        )
    };
    let samples = [
        &[1, 3, 8][..],
        &50_f64.to_le_bytes(),
        &[1, 0, 0, 0xFE, 0xFF, 8],
        &60.5_f64.to_le_bytes(),
        &[3, 0],
    ]
    .concat();
    let (markers, eeg) = (header("Markers", "string", 0), header("EEG", "int16", 4));
    [
        b"XDF:".to_vec(),
        chunk(2, 1, markers.as_bytes()),
        chunk(2, 2, eeg.as_bytes()),
        chunk(99, 0, b"unknown"),
        chunk(3, 2, &samples),
    ]
    .concat()
}

#[test]
fn edf_is_scaled_to_microvolts_and_keeps_its_gaps() {
    let (info, samples, warnings) = read(&edf()).unwrap();
    assert_eq!((info.rate_hz, info.channels.len()), (4.0, 2));
    assert_eq!(samples.stamps_s, [0.0, 0.25, 2.0, 2.25]);
    assert_eq!(samples.values, [1.0, 100.0, -2.0, -100.0, 3.0, 0.0, 4.0, 50.0]);
    assert!(warnings[0].ends_with("left out: Resp"));
}

#[test]
fn a_cut_edf_gives_its_whole_records_and_says_so() {
    let (_, samples, warnings) = read(edf().split_last().unwrap().1).unwrap();
    assert_eq!(samples.stamps_s.len(), 2);
    assert!(warnings[0].contains("1 of its 2 records"));
}

#[test]
fn xdf_gives_its_eeg_stream_and_keeps_its_gaps() {
    let (info, samples, warnings) = read(&xdf()).unwrap();
    assert!(warnings[0].contains("1 jump(s) and 0 clock reset(s), which are played as 10.00 s"));
    assert_eq!(info.channels[0].label, "Ch1");
    assert_eq!((samples.stamps_s, samples.values), (vec![0.0, 0.25, 10.5], vec![1.0, -2.0, 3.0]));
}

#[test]
fn zeros_end_an_xdf_only_if_nothing_follows_them() {
    assert_eq!(read(&[xdf(), vec![0; 512]].concat()).unwrap().1.stamps_s.len(), 3);
    assert!(
        read(&[xdf(), vec![0; 512], xdf()[4..].to_vec()].concat())
            .unwrap_err()
            .cause()
            .contains("not valid XDF")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_damaged_file_is_read_or_refused_with_a_remedy(
        mut bytes in prop::sample::select(vec![edf(), xdf()]),
        changes in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&b"\0\x01\x08\xFF-9e. "[..])), 1..8),
        cut in prop::option::of(any::<prop::sample::Index>()),
    ) {
        changes.iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = *byte);
        bytes.truncate(cut.map_or(usize::MAX, |at| at.index(bytes.len())));
        match read(&bytes) {
            Ok((info, ..)) => prop_assert!(info.rate_hz > 0.0),
            Err(error) => prop_assert!(error.to_string().contains("help:")),
        }
    }
}
