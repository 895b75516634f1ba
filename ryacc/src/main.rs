//! The command `ryacc`.

fn main() -> std::process::ExitCode {
    ryacc::cli::main()
}
