//! The command `minic`.

fn main() -> std::process::ExitCode {
    demo_compiler::cli::main()
}
