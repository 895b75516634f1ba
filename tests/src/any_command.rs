//! Is `rlex`, `ryacc` or `minic`, by the name that it is called by. Cargo builds for a test only the
//! commands of its own package, and the tests of the docs need all three.

use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let path = PathBuf::from(std::env::args_os().next().unwrap_or_default());
    match path.file_name().and_then(|name| name.to_str()) {
        Some("rlex") => rlex::cli::main(),
        Some("ryacc") => ryacc::cli::main(),
        Some("minic") => demo_compiler::cli::main(),
        _ => {
            eprintln!("error: call this through a link named rlex, ryacc or minic");
            ExitCode::from(2)
        }
    }
}
