//! `repair`.

use std::path::PathBuf;

use serde_json::json;
use synloop_core::{Result, formats};

use super::{Outcome, printable};
use crate::files::check_new;
use crate::run_folder::file_of;

#[derive(clap::Args)]
pub struct Repair {
    /// An XDF file that is cut or damaged. It is left as it is
    file: PathBuf,
    /// The new file [default: NAME_repaired.xdf beside it]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Repair {
    pub fn execute(self) -> Result<Outcome> {
        let old = file_of(&self.file);
        let stem = old.file_stem().unwrap_or_default().to_string_lossy();
        let new = self.out.unwrap_or(
            old.with_file_name(format!("{}_repaired.xdf", stem.trim_end_matches(".xdf"))),
        );
        check_new(&new)?;
        let repair = formats::repair(&old, &new)?;
        let mut text = format!("Wrote {}\n", new.display());
        text.extend(
            repair.streams.iter().map(|own| format!("  {}: {} samples\n", own.name, own.samples)),
        );
        text.extend(repair.dropped.iter().map(|own| {
            format!(
                "Dropped {} bytes from byte {} on, which were no whole chunk.\n",
                own.end - own.start,
                own.start
            )
        }));
        text.extend(repair.holes.iter().map(|(name, own)| {
            format!(
                "`{name}` lacks {:.3} s after its stamp {:.3}.\n",
                own.end - own.start,
                own.start
            )
        }));
        text.extend(repair.unpacked_in_part.then_some("The end of the compressed file is missing or damaged, and with it an unknown amount.\n"));
        text.extend(
            (repair.dropped.is_empty() && !repair.unpacked_in_part)
                .then_some("Nothing was dropped.\n"),
        );
        text.extend(
            (repair.footers_added > 0)
                .then(|| format!("{} stream(s) had no footer.\n", repair.footers_added)),
        );
        let json = json!({
            "file": new.display().to_string(),
            "streams": repair.streams.iter().map(|own| json!({"name": own.name, "samples": own.samples})).collect::<Vec<_>>(),
            "dropped": repair.dropped.iter().map(|own| json!({"from": own.start, "bytes": own.end - own.start})).collect::<Vec<_>>(),
            "holes": repair.holes.iter().map(|(name, own)| json!({"stream": name, "after": own.start, "seconds": own.end - own.start})).collect::<Vec<_>>(),
            "footers_added": repair.footers_added,
        });
        Ok(Outcome::new(printable(&text), json))
    }
}
