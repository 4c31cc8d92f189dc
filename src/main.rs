fn main() -> std::process::ExitCode {
    mdbook_desugar::main()
}
