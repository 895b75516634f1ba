use std::path::PathBuf;
use std::{env, fs};

use parsing_languages::{Language, MODES};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    for language in [Language::json(), Language::c()] {
        let name = language.name;
        fs::write(folder.join(format!("{name}_tokens.rs")), language.logos())?;
        for mode in MODES {
            fs::write(folder.join(format!("{name}_{mode}.lalrpop")), language.lalrpop(mode))?;
        }
    }
    lalrpop::Configuration::new().set_out_dir(&folder).process_dir(&folder)
}
