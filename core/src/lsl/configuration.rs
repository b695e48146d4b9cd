//! LSL answers a missing or broken configuration by searching the whole site, which is the opposite
//! of what someone who wrote one wants. So it is read and checked here, and handed over.

use std::path::PathBuf;
use std::sync::OnceLock;

use labstream_net::config::{Ini, set_content};

use crate::document::read_text;
use crate::{Error, Result};

const CHOICES: [(&str, &[&str]); 2] = [
    ("multicast.ResolveScope", &["machine", "link", "site", "organization", "global"]),
    ("ports.IPv6", &["disable", "disabled", "allow", "allowed", "force", "forced"]),
];

fn file() -> Option<PathBuf> {
    let variable = |name| std::env::var_os(name).filter(|path| !path.is_empty()).map(PathBuf::from);
    let home =
        variable("HOME").or(variable("USERPROFILE")).map(|home| home.join("lsl_api/lsl_api.cfg"));
    let usual = [Some("lsl_api.cfg".into()), home, Some("/etc/lsl_api/lsl_api.cfg".into())];
    variable("LSLAPICFG")
        .or_else(|| usual.into_iter().flatten().find(|path: &PathBuf| path.exists()))
}

fn check(text: &str) -> Result<(), String> {
    let ini = Ini::parse(text)?;
    for (key, allowed) in CHOICES {
        let given = ini.text(key, allowed[0]);
        if !allowed.contains(&given.as_str()) {
            return Err(format!("{key} is `{given}`, and not one of {}", allowed.join(", ")));
        }
    }
    Ok(())
}

/// Call it before any other use of the network.
pub(super) fn configure() -> Result<()> {
    static DONE: OnceLock<Result<()>> = OnceLock::new();
    let configure = || {
        let path = file();
        let text =
            path.as_deref().map(read_text).transpose().map_err(|error| error.cause().to_owned());
        let text = text.map(Option::unwrap_or_default);
        text.and_then(|text| check(&text).map(|()| set_content(&text))).map_err(|cause| {
            Error::new(format!("the LSL configuration {} cannot be used: {cause}", path.unwrap_or_default().display()))
                .remedy("Mend the file, or take it away and unset LSLAPICFG. A comment needs a `;` in the first column.")
        })
    };
    DONE.get_or_init(configure).clone()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scope_that_would_mean_the_whole_site_is_refused() {
        assert!(check("[multicast]\nResolveScope = machine").is_ok());
        assert!(
            check("[multicast]\nResolveScope = machine ; only here")
                .unwrap_err()
                .contains("ResolveScope")
        );
    }
}
