//! Real inputs, fetched by package name with each registry's own client and kept in the cache.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::tools::run;
use crate::{Bench, Result};

/// A file and its text.
pub struct Input {
    pub path: PathBuf,
    pub text: String,
}

impl Bench {
    /// The cached input of this name. If there is none, `make` is given an empty folder to make it in.
    pub fn input(&self, name: &str, make: impl FnOnce(&Path) -> Result<String>) -> Result<Input> {
        let path = self.cache.join(name);
        if !path.exists() {
            eprintln!("fetching {name}");
            let scratch = self.cache.join(format!("{name}.work"));
            if scratch.exists() {
                fs::remove_dir_all(&scratch)?;
            }
            fs::create_dir(&scratch)?;
            fs::write(scratch.join("whole"), make(&scratch)?)?;
            fs::rename(scratch.join("whole"), &path)?;
            fs::remove_dir_all(scratch)?;
        }
        Ok(Input { text: fs::read_to_string(&path)?, path })
    }

    /// SQLite's amalgamation, from the crate `libsqlite3-sys`.
    pub fn sqlite(&self) -> Result<Input> {
        self.input("sqlite3.c", |folder| {
            let manifest = "[package]\nname = \"fetch\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[workspace]\n\
                            [dependencies]\nlibsqlite3-sys = { version = \"=0.41.0\", default-features = false }\n";
            fs::write(folder.join("Cargo.toml"), manifest)?;
            run(Command::new(env!("CARGO")).args(["vendor", "--respect-source-config"]).current_dir(folder))?;
            Ok(fs::read_to_string(folder.join("vendor/libsqlite3-sys/sqlite3/sqlite3.c"))?)
        })
    }

    /// The browser tables of the npm package `caniuse-db`.
    pub fn json(&self) -> Result<Input> {
        self.input("data.json", |folder| {
            let archive = run(Command::new("npm")
                .args(["pack", "--silent", "caniuse-db@1.0.30001813"])
                .current_dir(folder))?;
            run(Command::new("tar")
                .args(["-xzOf", archive.trim(), "package/data.json"])
                .current_dir(folder))
        })
    }

    /// The SQL scripts of Debian's PostgreSQL server.
    pub fn sql(&self) -> Result<Input> {
        self.input("postgresql.sql", |folder| {
            let dependencies = run(Command::new("apt-cache").args(["depends", "postgresql"]))?;
            let server =
                dependencies.split_whitespace().find(|name| name.starts_with("postgresql-"));
            let server = server.ok_or("apt knows no PostgreSQL server; run `apt-get update`")?;
            debian_files(folder, &[server], |path| {
                path.extension().is_some_and(|extension| extension == "sql")
            })
        })
    }

    /// Python's standard library, as Debian's smallest package of it has it.
    pub fn python(&self) -> Result<Input> {
        self.debian_input("python.py", &["libpython3.11-minimal"])
    }

    /// The freedesktop.org database of file types.
    pub fn xml(&self) -> Result<Input> {
        self.debian_input("types.xml", &["shared-mime-info"])
    }

    /// The cell libraries of Yosys.
    pub fn verilog(&self) -> Result<Input> {
        self.debian_input("cells.v", &["yosys"])
    }

    /// The libraries Penlight and LuaRocks.
    pub fn lua(&self) -> Result<Input> {
        self.debian_input("libraries.lua", &["lua-penlight", "luarocks"])
    }

    /// Go's supplementary network libraries.
    pub fn go(&self) -> Result<Input> {
        self.debian_input("net.go", &["golang-golang-x-net-dev"])
    }

    /// Bootstrap's style sheets, plain and minified.
    pub fn css(&self) -> Result<Input> {
        self.debian_input("bootstrap.css", &["libjs-bootstrap4"])
    }

    /// Those files of some Debian packages that have the extension of `name`.
    fn debian_input(&self, name: &str, packages: &[&str]) -> Result<Input> {
        let extension = Path::new(name).extension();
        self.input(name, |folder| {
            debian_files(folder, packages, |path| path.extension() == extension)
        })
    }

    /// Debian's fortunes in Russian, German and Chinese.
    pub fn unicode_text(&self) -> Result<Input> {
        self.input("fortunes.txt", |folder| {
            debian_files(folder, &["fortunes-ru", "fortunes-de", "fortunes-zh"], |path| {
                path.iter().any(|part| part == "fortunes")
                    && path.extension().is_none_or(|extension| extension != "dat")
            })
        })
    }
}

/// The wanted UTF-8 files of some Debian packages, end to end in the order of their paths.
fn debian_files(
    folder: &Path,
    packages: &[&str],
    wanted: impl Fn(&Path) -> bool,
) -> Result<String> {
    run(Command::new("apt-get").arg("download").args(packages).current_dir(folder))?;
    let root = folder.join("root");
    for archive in files_below(folder)? {
        run(Command::new("dpkg-deb").arg("-x").arg(archive).arg(&root))?;
    }
    let mut text = String::new();
    for path in files_below(&root)?.iter().filter(|path| wanted(path)) {
        text.extend(String::from_utf8(fs::read(path)?));
    }
    Ok(text)
}

fn files_below(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        match entry.file_type()? {
            kind if kind.is_dir() => files.extend(files_below(&entry.path())?),
            kind if kind.is_file() => files.push(entry.path()),
            _ => {}
        }
    }
    files.sort();
    Ok(files)
}
