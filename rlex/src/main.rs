//! The command `rlex`.

fn main() -> std::process::ExitCode {
    rlex::cli::main()
}
