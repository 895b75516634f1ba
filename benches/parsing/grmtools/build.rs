use std::path::PathBuf;
use std::{env, fs};

use parsing_languages::{Language, MODES};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    for language in [Language::json(), Language::c()] {
        for mode in MODES {
            let path = |suffix: &str| folder.join(format!("{}_{mode}{suffix}", language.name));
            fs::write(path(".l"), language.lrlex())?;
            fs::write(path(".y"), language.lrpar(mode))?;
            lrlex::CTLexerBuilder::new()
                .lrpar_config(|parser| {
                    parser.grammar_path(path(".y")).output_path(path("_y.rs")).mod_name("parser")
                })
                .lexer_path(path(".l"))
                .output_path(path("_l.rs"))
                .mod_name("lexer")
                .build()?;
        }
    }
    Ok(())
}
