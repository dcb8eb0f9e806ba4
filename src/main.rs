//! The `byneed` command.

fn main() -> std::process::ExitCode {
    byneed::main()
}
