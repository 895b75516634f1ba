//! Takes each block out of the page, and runs its generator.

use std::path::PathBuf;
use std::{env, fs};

const PAGE: &str = "../../docs/coming-from.md";
/// A name for each block of the page, in order.
const FILES: [&str; 7] =
    ["token.rs", "sums.lalrpop", "own.y", "grm.l", "grm.y", "both.l", "both.y"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={PAGE}");
    let (page, folder) = (fs::read_to_string(PAGE)?, PathBuf::from(env::var("OUT_DIR")?));
    let blocks: Vec<&str> = page.split("```").skip(1).step_by(2).collect();
    assert_eq!(blocks.len(), FILES.len(), "each block of the page has a name here");
    for (name, block) in FILES.iter().zip(blocks) {
        fs::write(folder.join(name), block.split_once('\n').map_or("", |(_, code)| code))?;
    }
    lalrpop::Configuration::new().set_out_dir(&folder).process_dir(&folder)?;
    let grammar = folder.join("grm.y");
    lrlex::CTLexerBuilder::new()
        .lrpar_config(move |parser| {
            parser
                .grammar_path(&grammar)
                .output_path(grammar.with_extension("y.rs"))
                .mod_name("grm_y")
        })
        .lexer_path(folder.join("grm.l"))
        .output_path(folder.join("grm.l.rs"))
        .mod_name("grm_l")
        .build()?;
    fs::write(
        folder.join("both.l.rs"),
        rlex::Builder::new(folder.join("both.l")).generate()?.code(),
    )?;
    for name in ["own.y", "both.y"] {
        let generated = ryacc::Builder::new(folder.join(name)).generate()?;
        fs::write(folder.join(format!("{name}.rs")), generated.code())?;
    }
    Ok(())
}
