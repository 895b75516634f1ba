//! The command `ryacc-port`: reads the files that it is given, and writes the crate.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ryacc_port::{Input, port};
use ryacc_support::cli::{self, About, Failure};
use ryacc_support::{Error, Source, output, source};

const MOST_BYTES: usize = 16 << 20;

/// Ports a flex and bison project to a Rust crate that uses rlex and ryacc.
///
/// C that it is not sure of stays as a comment, and is listed at the end.
#[derive(clap::Parser)]
#[command(name = "ryacc-port", version)]
struct Arguments {
    /// A scanner (.l), a grammar (.y) or both, and any .c files with functions that they call
    #[arg(value_name = "SPEC", required = true)]
    files: Vec<PathBuf>,
    /// The folder of the new crate, which must be empty or not exist
    #[arg(short, long, value_name = "FOLDER", required = true)]
    output: Option<PathBuf>,
    /// Where the crate finds rlex, ryacc and the runtime: a checkout, or the URL of a git repository
    #[arg(long, value_name = "PATH-OR-URL", required = true)]
    crates: Option<String>,
    #[command(flatten)]
    about: About,
}

fn main() -> ExitCode {
    match cli::parse::<Arguments>(std::env::args_os()) {
        Ok(arguments) => cli::run(|out| run(&arguments, out)),
        Err(status) => status,
    }
}

fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let (Some(folder), Some(crates), false) =
        (&arguments.output, &arguments.crates, arguments.about.print::<Arguments>(out)?)
    else {
        return Ok(());
    };
    if folder.exists() && !folder.read_dir().is_ok_and(|mut entries| entries.next().is_none()) {
        return Err(Error::plain(format!(
            "{} is not an empty folder; name another with -o",
            folder.display()
        ))
        .into());
    }
    // Headers are looked for beside the files that are named.
    let header = |name: &str| {
        let paths = arguments.files.iter().map(|file| file.with_file_name(name));
        { paths }
            .find(|path| path.is_file() && !arguments.files.contains(path))
            .and_then(|path| read(&path).ok())
    };
    let mut input = Input { scanner: None, grammar: None, programs: Vec::new(), header: &header };
    for path in &arguments.files {
        let name = path.to_string_lossy().to_lowercase();
        let slot = match name.trim_end_matches(".in").rsplit('.').next().unwrap_or_default() {
            "l" | "ll" | "lex" | "lpp" | "lxx" | "l++" | "flex" => &mut input.scanner,
            "y" | "yy" | "yacc" | "ypp" | "yxx" | "y++" | "bison" => &mut input.grammar,
            "c" => {
                input.programs.push(read(path)?);
                continue;
            }
            _ => return Err(Failure::Usage(format!("{} is no .l, .y or .c file", path.display()))),
        };
        if let Some(other) = slot.replace(read(path)?) {
            return Err(Failure::Usage(format!(
                "{} and {} are of one kind; port each to a crate of its own",
                other.name(),
                path.display()
            )));
        }
    }
    if input.scanner.is_none() && input.grammar.is_none() {
        return Err(Failure::Usage("name a .l file, a .y file or both".to_owned()));
    }
    let manifest = manifest(folder, crates, &input)?;
    let ported = port(&input).map_err(|messages| {
        cli::say(&messages);
        Failure::Reported
    })?;
    let beside =
        [("Cargo.toml".to_owned(), manifest), (".gitignore".to_owned(), "/target\n".to_owned())];
    for (path, text) in ported.files.iter().chain(&beside) {
        let path = folder.join(path);
        let made = std::fs::create_dir_all(path.parent().unwrap_or(folder));
        made.map_err(|error| Error::plain(format!("cannot create {}: {error}", folder.display())))?;
        output::write(&path, text.as_bytes(), &[])?;
    }
    write!(out, "{}", ported.summary)?;
    if !ported.errors.is_empty() {
        cli::say(&format!(
            "{}note: {} is written, but will not build until that is mended\n",
            ported.errors,
            folder.display()
        ));
        return Err(Failure::Reported);
    }
    Ok(())
}

fn read(path: &Path) -> Result<Source, Error> {
    let bytes = source::read_bytes(path, MOST_BYTES + 1)?;
    if bytes.len() > MOST_BYTES {
        return Err(Error::plain(format!("{} is larger than 16 MiB", path.display())));
    }
    let source = Source::new(source::display_name(path), bytes);
    if path.extension().is_none_or(|extension| extension != "in") {
        return Ok(source);
    }
    // In a template, `configure` was to fill in each line that is just `@NAME@`.
    let is_gap = |line: &str| {
        line.trim()
            .strip_prefix('@')
            .and_then(|rest| rest.strip_suffix('@'))
            .is_some_and(|name| name.chars().all(|it| it == '_' || it.is_ascii_alphanumeric()))
    };
    let kept = |line: &str| {
        if is_gap(line) { format!("/* {} */\n", line.trim()) } else { line.to_owned() }
    };
    Ok(source.with_text(&source.text().split_inclusive('\n').map(kept).collect::<String>()))
}

fn quoted(text: &str) -> String {
    let escaped = |it: char| {
        if it.is_control() || "\"\\".contains(it) {
            format!("\\u{:04x}", u32::from(it))
        } else {
            it.to_string()
        }
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

fn manifest(folder: &Path, crates: &str, input: &Input<'_>) -> Result<String, Failure> {
    let checkout =
        std::path::absolute(crates).ok().filter(|path| path.join("runtime/Cargo.toml").is_file());
    if checkout.is_none() && !crates.contains("://") {
        return Err(Failure::Usage(format!(
            "{crates} is neither a checkout of rlex and ryacc nor a URL"
        )));
    }
    let origin = |package: &str| match &checkout {
        Some(checkout) => format!("path = {}", quoted(&checkout.join(package).to_string_lossy())),
        None => format!("git = {}", quoted(crates)),
    };
    let folder = std::path::absolute(folder).unwrap_or_default();
    let name = folder
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .replace(|it: char| !it.is_ascii_alphanumeric(), "-");
    let is_refused = ["build", "deps", "examples", "incremental", "rlex", "ryacc", "ryacc-runtime"]
        .contains(&&*name);
    let name = if is_refused || !name.starts_with(char::is_alphabetic) {
        format!("ported-{name}")
    } else {
        name
    };
    let generators = [("rlex", &input.scanner), ("ryacc", &input.grammar)]
        .into_iter()
        .filter(|(_, spec)| spec.is_some());
    let generators: Vec<String> = generators
        .map(|(name, _)| format!("{name} = {{ {}, default-features = false }}\n", origin(name)))
        .collect();
    Ok(format!(
        "[package]\nname = \"{name}\"\nversion = \"0.1.0\"\nedition = \"2024\"\n\n\
         [dependencies]\nryacc-runtime = {{ {} }}\n\n[build-dependencies]\n{}\n\
         # Numbers wrap around, as they did in C.\n[profile.dev.package.{name}]\noverflow-checks = false\n\n\
         # Remove this line to make the crate a member of a workspace around it.\n[workspace]\n",
        origin("runtime"),
        generators.concat(),
    ))
}
