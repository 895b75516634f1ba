//! Running a generator from a build script.

use std::path::{Component, Path, PathBuf};

use crate::{Error, Generated, output};

/// Where `generated!` looks, below `OUT_DIR`. The spare levels keep `../` in a spec's path inside.
const FOLDER: &str = "ryacc/_/_/_";

/// Tells cargo to watch `spec`, runs `generate`, passes its warnings on, and writes the code to
/// `destination`, or else to where `generated!` finds it.
pub fn build(
    spec: &Path,
    destination: Option<&Path>,
    generate: impl FnOnce() -> Result<Generated, Error>,
) -> Result<Generated, Error> {
    // Cargo reads one instruction per line. With none at all, it watches the whole package.
    if let Some(spec) = spec.to_str().filter(|spec| !spec.contains(['\n', '\r'])) {
        println!("cargo:rerun-if-changed={spec}");
    }
    let generated = generate()?;
    for line in generated.warnings().iter().flat_map(|warning| warning.lines()) {
        // Cargo trims the line, which would shift the carets; a Braille blank is kept.
        let line = line
            .strip_prefix(' ')
            .map_or_else(|| line.to_owned(), |rest| format!("\u{2800}{rest}"));
        println!("cargo:warning={}", line.strip_prefix("warning: ").unwrap_or(&line));
    }
    let path = match destination {
        Some(path) => path.to_owned(),
        None => path_in_out_dir(spec)?,
    };
    if let Some(folder) = path.parent() {
        std::fs::create_dir_all(folder)
            .map_err(|error| Error::plain(format!("cannot make {}: {error}", folder.display())))?;
    }
    output::write(&path, generated.code().as_bytes(), &[spec])?;
    Ok(generated)
}

/// Ends a build script on an error, with the message and no panic trace.
pub fn or_exit(result: Result<Generated, Error>) {
    if let Err(error) = result {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

fn path_in_out_dir(spec: &Path) -> Result<PathBuf, Error> {
    let out_dir = std::env::var_os("OUT_DIR").ok_or_else(|| {
        Error::plain(
            "OUT_DIR is not set; outside a build script, name a file with `Builder::output`",
        )
    })?;
    let steps =
        spec.components().filter(|step| !matches!(step, Component::Prefix(_) | Component::RootDir));
    if steps.clone().filter(|step| *step == Component::ParentDir).count()
        > Path::new(FOLDER).components().count()
    {
        return Err(Error::plain(format!(
            "{} leads too far out of the package; give its absolute path",
            spec.display()
        )));
    }
    let mut path = Path::new(&out_dir).join(FOLDER);
    path.extend(steps);
    path.as_mut_os_string().push(".rs");
    Ok(path)
}
