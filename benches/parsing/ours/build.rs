use std::path::PathBuf;
use std::{env, fs};

use parsing_languages::{Language, MODES};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    for language in [Language::json(), Language::c()] {
        let scanner = folder.join(format!("{}.l", language.name));
        fs::write(&scanner, language.rlex())?;
        fs::write(scanner.with_extension("rs"), rlex::Builder::new(&scanner).generate()?.code())?;
        fs::write(folder.join(format!("{}_macros.rs", language.name)), language.macros())?;
        for mode in MODES {
            let parser = folder.join(format!("{}_{mode}.y", language.name));
            fs::write(&parser, language.ryacc(mode))?;
            fs::write(
                parser.with_extension("rs"),
                ryacc::Builder::new(&parser).generate()?.code(),
            )?;
        }
    }
    Ok(())
}
