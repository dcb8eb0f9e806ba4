//! The command line: arguments, files, and one module a subcommand.
