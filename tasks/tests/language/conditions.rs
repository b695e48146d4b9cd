use std::sync::Arc;

use synloop_core::runner::Graph;
use synloop_core::{Kind, Result, Time};
use synloop_tasks::{Sheets, Task};

use crate::compile;

const CLEAN: &str = "word,wait,size,same\ngrün,0.5 s,1.5,true\n\"a, b\",2 s,20,false\n";
const TRIALS: &str = "trial = 1, word = grün, wait = 0.5 s, size = 1.5, same = true; trial = 2, word = a, b, wait = 2 s, size = 20, same = false";

/// Each trial's factors. The chart uses the columns, so their types must be right too.
fn trials(file: impl AsRef<[u8]>, options: &str) -> Result<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("c.csv"), file).unwrap();
    let chart = format!(
        "states: {{t: {{trials: {{file: c.csv, order: sequential{options}}}, states: {{x: {{after: {{wait * size: next_trial}}}}}}}}}}"
    );
    let mut graph = Graph::new(0);
    graph.add(
        "task",
        Task::new(Arc::new(compile(&chart, 0, &mut Sheets::in_folder(folder.path()))?)),
    );
    let mut trials = Vec::new();
    graph.start(Time::ZERO)?;
    while let Some(due) = graph.next_wake() {
        trials.extend(
            graph
                .decisions()
                .iter()
                .filter(|event| event.kind == Kind::Begin)
                .map(|event| event.to_string().split_once(", ").unwrap().1.to_owned()),
        );
        graph.wake(due)?;
    }
    Ok(trials.join("; "))
}

fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|c| c as u8).collect()
}

#[test]
fn a_file_gives_the_same_trials_however_it_was_saved() {
    let tabs = "word\twait\tsize\tsame\r\ngrün\t0.5 s\t1.5\tTRUE\r\na, b\t2 s\t20\tFALSE\r\n";
    let files: [Vec<u8>; 10] = [
        CLEAN.into(),
        format!("\u{FEFF}{}", CLEAN.replace('\n', "\r")).into(),
        format!("\u{FEFF}{tabs}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        tabs.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        "word;wait;size;same\ngrün;0,5 s;1,5;true\na, b;2 s;20;false\n;;;\n;;;\n".into(),
        format!("sep=,\n{CLEAN}").into(),
        format!("My study,,,\n\n{CLEAN}\n,,,\n").into(),
        format!("My study, second version\n\n{CLEAN}").into(),
        ", Word ,WAIT,Size,same,\n,grün\u{A0},0.5 s, 1.5,True,\n\n, \"a, b\",2 s,20 ,false,".into(),
        include_bytes!("conditions.xlsx").into(),
    ];
    for (index, file) in files.iter().enumerate() {
        assert_eq!(trials(file, "").as_deref(), Ok(TRIALS), "file {index}");
    }
    assert_eq!(trials(latin_1(CLEAN), ", encoding: windows-1252").as_deref(), Ok(TRIALS));
}

#[test]
fn cells_are_data() {
    let found =
        trials("word,wait,size\n{1 / 0},1 s,1\n=1+1,1 s,1\n007,1 s,1\n8:12,1 s,1", "").unwrap();
    assert!(
        ["{1 / 0}", "=1+1", "007", "8:12"]
            .iter()
            .all(|word| found.contains(&format!("word = {word},"))),
        "{found}"
    );
    assert!(
        trials("word,wait,size\nA,1 s,1\na,1 s,1", ", text: [word]").unwrap().contains("word = a")
    );
}

#[test]
fn what_is_unclear_is_refused_with_its_row_and_column() {
    for (file, expected) in [
        (latin_1(CLEAN), "c.csv, row 2, column A"),
        (CLEAN.replace(",20,", ",,").into(), "c.csv, row 3, column C (`size`)"),
        (
            CLEAN.replace(",20,", ",2O,").replace("true\n", "true\n\n").into(),
            "`2O` is not a number with no unit, at c.csv, row 4, column C",
        ),
        (CLEAN.replace(",20,", ",\"1,250\",").into(), "thousands"),
        (CLEAN.replace("\"a, b\"", "Grün").into(), "`Grün` is spelt `grün` in row 2"),
        (CLEAN.replace("\"a, b\"", "a, b").into(), "row 3, column E"),
        (CLEAN.replace("same", "Word").into(), "row 1, column D"),
        (CLEAN.replace("same", "trial").into(), "Rename the column"),
        (CLEAN.replace("size", "sise").into(), "Did you mean `sise`?"),
        (CLEAN.repeat(2).into(), "repeats the header"),
        (format!("{CLEAN}Exported on Monday").into(), "row 4"),
        (CLEAN.replace("b\"", "b").into(), "row 3, column A"),
        (CLEAN.replace(",same", "").into(), "row 2, column D"),
        (CLEAN.replace(",20,", ",1.50,").into(), "same number as `1.5`"),
        (
            include_bytes!("formula.xlsx").into(),
            "formula with no result\n  at c.csv, row 2, column B",
        ),
        (include_bytes!("time.xlsx").into(), "a date or time\n  at c.csv, row 2, column B"),
        (b"word,wait\n".into(), "no conditions"),
        (b"PK\x03\x04broken".into(), "cannot be read as xlsx"),
    ] {
        let error = trials(&file, "").expect_err(expected).to_string();
        assert!(error.contains(expected) && error.contains("help:"), "{expected}\n{error}");
    }
}
