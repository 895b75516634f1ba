use std::path::PathBuf;
use std::{env, fs};

use parsing_languages::{Language, MODES};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    // Recursive ascent is slow to check, and nothing is timed in a debug build.
    let ascent =
        if env::var("PROFILE")? == "release" { "#[recursive_ascent]" } else { "#[table_driven]" };
    for language in [Language::json(), Language::c()] {
        let name = language.name;
        fs::write(folder.join(format!("{name}_tokens.rs")), language.logos())?;
        for mode in MODES {
            for (kind, attribute) in [("table", "#[table_driven]"), ("ascent", ascent)] {
                let path = folder.join(format!("{name}_{mode}_{kind}.lalrpop"));
                fs::write(path, language.lalrpop(mode, attribute))?;
            }
        }
    }
    lalrpop::Configuration::new().set_out_dir(&folder).process_dir(&folder)
}
