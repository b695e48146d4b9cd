//! The examples and links of the README and the manual.
//!
//! Each page is followed in an empty folder. A block with `file=PATH` is written there, and the
//! lines of a plain `sh` block are run. Those of `sh manual` are only parsed, in `src/help.rs`.

use std::path::{Path, PathBuf};

use crate::common::{Lab, public_data};

fn pages() -> Vec<(PathBuf, String)> {
    let pages = std::fs::read_dir("docs").unwrap().map(|own| own.unwrap().path());
    let pages =
        pages.filter(|own| own.extension() == Some("md".as_ref())).chain(["README.md".into()]);
    pages.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

/// Gives how many commands it ran.
fn follow(page: &Path, text: &str) -> usize {
    let (lab, mut count) = (Lab::new(), 0);
    std::fs::create_dir(lab.path("examples")).unwrap();
    for example in
        std::fs::read_dir("docs/examples").unwrap().flatten().filter(|own| own.path().is_file())
    {
        lab.import(&example.path(), &format!("examples/{}", example.file_name().display()));
    }
    match public_data("rest/eegmmidb/S001R02.edf") {
        Some(path) => lab.import(&path, "rest.edf"),
        None if text.contains("rest.edf") => return 0,
        None => {}
    }
    for (kind, body) in text.split("```").skip(1).step_by(2).filter_map(|own| own.split_once('\n'))
    {
        if let Some((_, name)) = kind.split_once("file=") {
            std::fs::create_dir_all(lab.path(name).parent().unwrap()).unwrap();
            lab.write(name, body);
        }
        assert!(
            kind != "yaml" || !body.contains("format: 1"),
            "{page:?} has a whole file that is not tried"
        );
        for line in body.lines().filter(|line| kind == "sh" && !line.trim().is_empty()) {
            let words = shlex::split(line).unwrap();
            assert_eq!(words[0], "synloop", "{page:?}");
            // One that waits for a person would hang the tests.
            let output = lab
                .through(&["timeout", "300"], lab.command("").args(&words[1..]))
                .output()
                .unwrap();
            assert!(
                output.status.success(),
                "{page:?}: {line}\n{}",
                String::from_utf8_lossy(&output.stderr)
            );
            count += 1;
        }
    }
    count
}

#[test]
fn every_example_runs() {
    assert!(pages().iter().map(|(page, text)| follow(page, text)).sum::<usize>() > 5);
}

#[test]
fn every_link_leads_somewhere() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|own: char| !own.is_alphanumeric() && !"-_".contains(own), "")
    };
    let mut broken = Vec::new();
    for (page, text) in pages() {
        let links = text.split("](").skip(1).filter_map(|own| Some(own.split_once(')')?.0));
        for link in links.filter(|own| !own.starts_with("http")) {
            let (file, place) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_place =
                |text: String| text.lines().any(|own| own.starts_with('#') && anchor(own) == place);
            if !target.exists()
                || !place.is_empty() && !std::fs::read_to_string(&target).is_ok_and(has_place)
            {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}
