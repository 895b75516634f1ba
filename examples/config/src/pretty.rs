//! An error drawn by the crate `ariadne`.

use ariadne::{Config, IndexType, Label, Report, ReportKind};
use ryacc_runtime::{Error, Sources};

pub fn print(error: &Error, sources: &Sources) -> std::io::Result<()> {
    let source = sources.find(error.span().start).expect("each input is one of the sources");
    let place = (source.name(), source.range_of(error.span()));
    Report::build(ReportKind::Error, place.clone())
        .with_config(Config::new().with_index_type(IndexType::Byte))
        .with_label(Label::new(place).with_message(error))
        .finish()
        .eprint((source.name(), ariadne::Source::from(source.text())))
}
