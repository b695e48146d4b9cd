use std::time::Duration;

use synloop_core::Result;
use synloop_core::document::Yaml;
use synloop_devices::Limits;
use synloop_tasks::Params;

pub struct Stimulator {
    pub name: String,
    pub limits: Limits,
}

impl Stimulator {
    pub fn read(name: String, yaml: &Yaml, params: &Params) -> Result<Self> {
        yaml.allow_keys(&["min_interval", "max_pulses", "max_data_age", "max_lateness"])?;
        let positive = |setting: &Yaml| match params.duration(setting)? {
            Duration::ZERO => {
                Err(setting.error("this limit cannot be zero").remedy("Give a duration above 0 s."))
            }
            duration => Ok(duration),
        };
        let mut limits = Limits::new(
            positive(yaml.require("min_interval")?)?,
            params.count(yaml.require("max_pulses")?)?,
        );
        for (key, limit) in
            [("max_data_age", &mut limits.max_data_age), ("max_lateness", &mut limits.max_lateness)]
        {
            *limit = yaml.get(key).map_or(Ok(*limit), positive)?;
        }
        Ok(Self { name, limits })
    }
}
