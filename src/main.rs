//! The `byneed` command. All of it is in the library, starting at `cli::main`.

fn main() -> std::process::ExitCode {
    byneed::main()
}
