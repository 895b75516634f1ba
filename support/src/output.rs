//! Writing files so that nothing is lost: whole or not at all, and never over an input.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::{Error, source};

/// Writes `contents` to `path`, unless it holds them already or is one of `inputs`.
pub fn write(path: &Path, contents: &[u8], inputs: &[&Path]) -> Result<(), Error> {
    refuse_input(path, inputs)?;
    replace(path, contents)
        .map_err(|error| Error::plain(format!("cannot write {}: {error}", path.display())))
}

/// Fails if `path` is one of `inputs` under any name. The input `-` is whatever standard input reads.
pub fn refuse_input(path: &Path, inputs: &[&Path]) -> Result<(), Error> {
    let Some(target) = identity(path) else { return Ok(()) };
    let is_target = |input: &&&Path| {
        let input = if input.as_os_str() == "-" { Path::new("/dev/stdin") } else { input };
        identity(input).as_ref() == Some(&target)
    };
    match inputs.iter().find(is_target) {
        Some(input) => Err(Error::plain(format!(
            "writing {} would replace the input {}; choose another output file",
            path.display(),
            source::display_name(input)
        ))),
        None => Ok(()),
    }
}

/// What all names of one regular file have in common.
#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok().filter(|path| path.is_file())
}

/// Whether writing to one path would replace what was written to the other. Neither need exist yet.
pub fn collide(one: &Path, other: &Path) -> bool {
    let resolve = |path: &Path| {
        let path = std::path::absolute(follow_links(path)).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    let is_device = fs::metadata(one).is_ok_and(|found| !found.is_file());
    !is_device && resolve(one).is_some_and(|one| Some(one) == resolve(other))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    match &old {
        // A device or a pipe is written to, not replaced.
        Some(old) if !old.is_file() => {
            return File::options().write(true).open(path)?.write_all(contents);
        }
        Some(old)
            if old.len() == contents.len() as u64
                && fs::read(path).is_ok_and(|old| old == contents) =>
        {
            return Ok(());
        }
        _ => {}
    }
    let target = follow_links(path);
    let thread: String =
        format!("{:?}", std::thread::current().id()).matches(char::is_numeric).collect();
    let draft = target.with_file_name(format!(".draft-{}-{thread}", std::process::id()));
    let written = fs::write(&draft, contents)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, &target));
    if written.is_err() {
        // The error worth reporting is the first one.
        let _ = fs::remove_file(&draft);
    }
    written
}

/// The file behind a symbolic link, even if that file is yet to be made.
fn follow_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else { break };
        path = path.parent().unwrap_or(Path::new("")).join(next);
    }
    path
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unchanged_file_is_not_touched() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("out.rs");
        write(&path, b"one", &[]).unwrap();
        File::options()
            .write(true)
            .open(&path)
            .unwrap()
            .set_modified(std::time::UNIX_EPOCH)
            .unwrap();
        write(&path, b"one", &[]).unwrap();
        assert_eq!(fs::metadata(&path).unwrap().modified().unwrap(), std::time::UNIX_EPOCH);
        write(&path, b"two", &[]).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"two");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn an_input_is_never_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let input = folder.path().join("a.y");
        fs::write(&input, "spec").unwrap();
        assert!(write(&folder.path().join(".").join("a.y"), b"code", &[&input]).is_err());
        assert_eq!(fs::read(&input).unwrap(), b"spec");
    }
}
