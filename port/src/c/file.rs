//! The files of `stdio.h`, and flex's `yyin` and `yyout`.

use std::cell::RefCell;
use std::fs::OpenOptions;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::rc::Rc;

use super::{Str, Text, Var, errno};

pub const EOF: i32 = -1;

/// `FILE *`.
#[derive(Clone, Default)]
pub struct File(Option<Rc<RefCell<Stream>>>);

struct Stream {
    reader: Box<dyn BufRead>,
    writer: Box<dyn Write>,
    /// What `ungetc` has given back.
    pushed: Vec<u8>,
    is_at_end: bool,
}

thread_local! {
    static STANDARD: [File; 3] = [
        File::new(io::stdin(), io::sink()),
        File::new(io::empty(), io::stdout()),
        File::new(io::empty(), io::stderr()),
    ];
    static YYIN: Rc<Var<File>> = Rc::new(Var::new(stdin()));
    static YYOUT: Rc<Var<File>> = Rc::new(Var::new(stdout()));
}

impl File {
    fn new(reader: impl Read + 'static, writer: impl Write + 'static) -> File {
        let (reader, writer) = (Box::new(BufReader::new(reader)), Box::new(writer));
        File(Some(Rc::new(RefCell::new(Stream {
            reader,
            writer,
            pushed: Vec::new(),
            is_at_end: false,
        }))))
    }

    /// A file that holds `text`.
    pub fn of(text: impl Text) -> File {
        File::new(io::Cursor::new(text.text().into_owned()), io::sink())
    }

    pub fn null() -> File {
        File(None)
    }

    pub fn is_null(&self) -> bool {
        self.0.is_none()
    }

    /// Gives how many bytes it wrote, or `EOF`.
    pub fn write(&self, bytes: &[u8]) -> i32 {
        self.stream().writer.write_all(bytes).map_or(EOF, |()| bytes.len() as i32)
    }

    fn stream(&self) -> std::cell::RefMut<'_, Stream> {
        self.0.as_ref().expect("the file is null").borrow_mut()
    }

    fn or(self, usual: File) -> File {
        if self.is_null() { usual } else { self }
    }
}

impl Read for File {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A prompt must be seen before its answer is read.
        io::stdout().flush()?;
        let mut stream = self.stream();
        if let Some(first) = buffer.first_mut()
            && let Some(byte) = stream.pushed.pop()
        {
            *first = byte;
            return Ok(1);
        }
        let count = stream.reader.read(buffer)?;
        stream.is_at_end = count == 0;
        Ok(count)
    }
}

impl PartialEq for File {
    fn eq(&self, other: &File) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }
}

pub fn stdin() -> File {
    STANDARD.with(|files| files[0].clone())
}

pub fn stdout() -> File {
    STANDARD.with(|files| files[1].clone())
}

pub fn stderr() -> File {
    STANDARD.with(|files| files[2].clone())
}

pub fn yyin() -> Rc<Var<File>> {
    YYIN.with(Rc::clone)
}

pub fn yyout() -> Rc<Var<File>> {
    YYOUT.with(Rc::clone)
}

/// Reads whichever file `yyin` is at the time.
pub struct Yyin;

impl Read for Yyin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        yyin().get().or(stdin()).read(buffer)
    }
}

/// Writes to whichever file `yyout` is at the time.
pub struct Yyout;

impl Write for Yyout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        yyout().get().or(stdout()).stream().writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        yyout().get().or(stdout()).stream().writer.flush()
    }
}

pub fn fopen(name: impl Text, mode: impl Text) -> File {
    let (name, mode) = (String::from_utf8_lossy(&name.text()).into_owned(), mode.text());
    let has = |letter: u8| mode.contains(&letter);
    let mut options = OpenOptions::new();
    options.read(has(b'r') || has(b'+')).write(has(b'w') || has(b'+')).append(has(b'a'));
    let opened = options.create(!has(b'r')).truncate(has(b'w')).open(name);
    opened.and_then(|file| Ok(File::new(file.try_clone()?, file))).unwrap_or_else(|error| {
        errno().set(error.raw_os_error().unwrap_or(0));
        File::null()
    })
}

pub fn fclose(file: File) -> i32 {
    file.stream().reader = Box::new(io::empty());
    fflush(file)
}

pub fn fflush(file: File) -> i32 {
    file.or(stdout()).stream().writer.flush().map_or(EOF, |()| 0)
}

pub fn feof(file: File) -> bool {
    file.stream().is_at_end
}

pub fn getc(mut file: File) -> i32 {
    let mut byte = [0];
    file.read_exact(&mut byte).map_or(EOF, |()| byte[0].into())
}

pub fn getchar() -> i32 {
    getc(stdin())
}

pub fn ungetc(character: i32, file: File) -> i32 {
    file.stream().pushed.extend((character != EOF).then_some(character as u8));
    character
}

pub fn fgets(to: &Str, size: i32, file: File) -> Str {
    let mut line = Vec::new();
    while line.len() + 1 < size as usize && line.last() != Some(&b'\n') {
        let Ok(byte) = u8::try_from(getc(file.clone())) else { break };
        line.push(byte);
    }
    if line.is_empty() { Str::null() } else { to.store(line.into_iter().chain([0])) }
}

pub fn putc(character: i32, file: File) -> i32 {
    file.write(&[character as u8]);
    character & 0xff
}

pub fn putchar(character: i32) -> i32 {
    putc(character, stdout())
}

pub fn fputs(text: impl Text, file: File) -> i32 {
    file.write(&text.text())
}

pub fn puts(text: impl Text) -> i32 {
    stdout().write(&[&text.text()[..], b"\n"].concat())
}

pub fn fwrite(from: &Str, size: u64, count: u64, file: File) -> u64 {
    file.write(&(0..size * count).map(|index| from[index].get()).collect::<Vec<u8>>());
    count
}

pub fn strerror(number: i32) -> Str {
    let message = io::Error::from_raw_os_error(number).to_string();
    Str::new(message.split(" (os error").next().unwrap_or_default())
}

pub fn perror(text: impl Text) {
    stderr().write(&[&text.text()[..], b": ", &strerror(errno().get()).text(), b"\n"].concat());
}
