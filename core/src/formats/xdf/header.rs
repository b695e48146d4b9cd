use crate::{Channel, StreamInfo};

/// Far above any amplifier; it keeps a damaged header from claiming all memory.
const MAX_CHANNELS: usize = 65_536;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Float32,
    Double64,
    Text,
    Int8,
    Int16,
    Int32,
    Int64,
}

const FORMAT_NAMES: [(Format, &str); 7] = [
    (Format::Float32, "float32"),
    (Format::Double64, "double64"),
    (Format::Text, "string"),
    (Format::Int8, "int8"),
    (Format::Int16, "int16"),
    (Format::Int32, "int32"),
    (Format::Int64, "int64"),
];

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Header {
    pub name: String,
    pub kind: String,
    pub format: Format,
    pub rate_hz: f64,
    pub channels: Vec<Channel>,
    /// What synloop says of the run, in `desc/synloop`.
    pub run: Option<String>,
}

impl Header {
    pub fn stream_info(&self) -> StreamInfo {
        let mut info = StreamInfo::new(&self.name, self.rate_hz, self.channels.clone());
        info.double_precision =
            matches!(self.format, Format::Double64 | Format::Int32 | Format::Int64);
        info
    }

    pub(super) fn to_xml(&self) -> String {
        let format = FORMAT_NAMES
            .iter()
            .find(|(format, _)| *format == self.format)
            .map_or("", |(_, name)| name);
        let channel = |channel: &Channel| {
            // MNE-LSL takes a spelling that it does not know, such as µV, for volts.
            let unit = if channel.microvolts_per_unit() == Some(1.0) {
                "microvolts"
            } else {
                &channel.unit
            };
            format!(
                "<channel>{}{}</channel>",
                element("label", &channel.label),
                element("unit", unit)
            )
        };
        format!(
            "<?xml version=\"1.0\"?><info>{}{}<channel_count>{}</channel_count><nominal_srate>{}</nominal_srate>\
             <channel_format>{format}</channel_format><desc><channels>{}</channels>{}</desc></info>",
            element("name", &self.name),
            element("type", &self.kind),
            self.channels.len(),
            self.rate_hz,
            self.channels.iter().map(channel).collect::<String>(),
            self.run.as_ref().map_or_else(String::new, |run| element("synloop", run)),
        )
    }

    pub(super) fn from_xml(xml: &str) -> Option<Self> {
        let document =
            roxmltree::Document::parse(xml.trim_matches(['\0', ' ', '\n', '\r'])).ok()?;
        let info = document.root_element();
        let desc = child(info, "desc");
        let count =
            text(info, "channel_count").parse().ok().filter(|count| *count <= MAX_CHANNELS)?;
        let list = desc.and_then(|desc| child(desc, "channels"));
        let mut described = list
            .iter()
            .flat_map(|list| list.children())
            .filter(|node| node.has_tag_name("channel"));
        let channel = |index: usize| {
            let node = described.next();
            let field = |name| node.map(|node| text(node, name)).filter(|text| !text.is_empty());
            let label = field("label")
                .or_else(|| field("name"))
                .map_or_else(|| format!("Ch{}", index + 1), Into::into);
            Channel::new(label, field("unit").unwrap_or_default())
        };
        Some(Self {
            name: text(info, "name").into(),
            kind: text(info, "type").into(),
            format: FORMAT_NAMES.iter().find(|(_, name)| *name == text(info, "channel_format"))?.0,
            rate_hz: text(info, "nominal_srate").parse().ok()?,
            channels: (0..count).map(channel).collect(),
            run: desc.and_then(|desc| child(desc, "synloop")?.text()).map(Into::into),
        })
    }
}

fn child<'a, 'b>(parent: roxmltree::Node<'a, 'b>, name: &str) -> Option<roxmltree::Node<'a, 'b>> {
    parent.children().find(|node| node.has_tag_name(name))
}

fn text<'a>(parent: roxmltree::Node<'a, '_>, name: &str) -> &'a str {
    child(parent, name).and_then(|node| node.text()).unwrap_or_default().trim()
}

fn element(name: &str, text: &str) -> String {
    // XML has no way to hold these, and one of them would make the whole file unreadable.
    let forbidden = |c: char| c < ' ' || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let text = text
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(forbidden, "\u{FFFD}");
    format!("<{name}>{text}</{name}>")
}
