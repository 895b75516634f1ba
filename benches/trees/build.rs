use std::path::PathBuf;
use std::{env, fs};

use parsing_languages::Language;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    for language in [Language::json(), Language::c()] {
        let file = PathBuf::from(env::var("OUT_DIR")?).join(language.name);
        let (scanner, parser) = (file.with_extension("l"), file.with_extension("y"));
        fs::write(&scanner, language.rlex())?;
        fs::write(&parser, language.ryacc_with_tree())?;
        fs::write(file.with_extension("l.rs"), rlex::Builder::new(scanner).generate()?.code())?;
        fs::write(file.with_extension("y.rs"), ryacc::Builder::new(parser).generate()?.code())?;
    }
    Ok(())
}
