//! Numeric markers, and the box that carries them to an amplifier.

use synloop_core::document::Yaml;
use synloop_core::{Codes, Result};
use synloop_devices::trigger_box::{Model, Settings};
use synloop_tasks::Params;

use super::within;

#[derive(Default)]
pub struct Markers {
    pub codes: Codes,
    /// With its port.
    pub trigger_box: Option<(Settings, Option<String>)>,
}

pub(super) fn read(yaml: &Yaml) -> Result<Markers> {
    yaml.allow_keys(&["codes", "box"])?;
    let mut markers =
        Markers { trigger_box: yaml.get("box").map(read_box).transpose()?, ..Markers::default() };
    let max_code =
        markers.trigger_box.as_ref().map_or(u16::MAX, |(settings, _)| settings.model.max_code());
    for (marker, code) in yaml.require("codes")?.entries()? {
        let number = within(
            code,
            Params::default().count(code)? as f64,
            1.0..=max_code.into(),
            &format!("from 1 to {max_code}"),
        )?;
        markers.codes.insert(marker.text()?, number as u16);
    }
    Ok(markers)
}

fn read_box(yaml: &Yaml) -> Result<(Settings, Option<String>)> {
    yaml.allow_keys(&["kind", "port", "width", "baud"])?;
    let names: Vec<_> = Model::ALL.iter().map(|(name, _)| name).collect();
    let mut settings =
        Settings::new(Model::ALL[yaml.require("kind")?.one_of("kind of trigger box", &names)?].1);
    if let Some(width) = yaml.get("width") {
        settings.width = Params::default().duration(width)?;
        within(width, settings.width.as_secs_f64(), 0.001..=0.1, "from 1 ms to 100 ms")?;
    }
    if let Some(baud) = yaml.get("baud") {
        // At 1200 baud an Arduino-based box enters its bootloader.
        settings.baud =
            within(baud, Params::default().number(baud)?, 2400.0..=12e6, "from 2400 to 12000000")?
                as u32;
    }
    Ok((settings, yaml.get("port").map(Yaml::text).transpose()?.map(String::from)))
}
