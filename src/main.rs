//! The `tietze` command.

fn main() -> std::process::ExitCode {
    tietze::cli::main()
}
