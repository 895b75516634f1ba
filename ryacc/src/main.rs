//! The `ryacc` command.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("usage: ryacc GRAMMAR")?;
    print!("{}", ryacc::Builder::new(path).standalone(true).generate()?.code());
    Ok(())
}
