//! The machine that the compiler compiles for.

/// Such as "x86-64 Linux", from a triple such as `x86_64-pc-linux-gnu`.
pub fn describe_target(triple: &str) -> String {
    let processor = match triple.split('-').next().unwrap_or(triple) {
        "x86_64" | "amd64" => "x86-64",
        "aarch64" | "arm64" => "ARM64",
        "i386" | "i486" | "i586" | "i686" => "32-bit x86",
        other => other,
    };
    let systems =
        [("linux", "Linux"), ("darwin", "macOS"), ("macos", "macOS"), ("windows", "Windows"), ("freebsd", "FreeBSD")];
    match systems.iter().find(|(mark, _)| triple.contains(mark)) {
        Some((_, system)) => format!("{processor} {system}"),
        None => triple.to_owned(),
    }
}
