use std::{
    fs::File,
    io::{self, Read, Write},
    path::{Path, PathBuf},
    process::ExitCode,
};

use clap::Parser;
use evenkeel::{Request, Status};

/// More than any request may be, so that the library refuses it, yet an endless stream is not read for ever.
const MOST_BYTES_READ: u64 = 129 << 20;

/// Balances loads and packs bins.
#[derive(Parser)]
#[command(name = "evenkeel", version)]
enum Command {
    /// Solve a JSON request and print the JSON solution
    #[command(after_help = "\
Example:
  echo '{\"problem\": \"partition\", \"weights\": [1, 2, 3, 10], \"k\": 2}' | evenkeel solve -

Exits 0 with an answer, 1 when there is none (infeasible or unknown), 2 on bad input.")]
    Solve {
        /// The request; - is standard input
        file: PathBuf,
    },
    /// Print a pack or fractional request as an integer program in the LP format
    Lp {
        /// The request; - is standard input
        file: PathBuf,
    },
}

pub fn run() -> ExitCode {
    match execute(Command::parse()) {
        Ok(Status::Optimal | Status::Feasible) => ExitCode::SUCCESS,
        Ok(Status::Infeasible | Status::Unknown) => ExitCode::from(1),
        Err(message) => {
            // Nothing more can be said if standard error is closed too.
            let _ = writeln!(io::stderr(), "evenkeel: {message}");
            ExitCode::from(2)
        }
    }
}

fn execute(command: Command) -> Result<Status, Box<dyn std::error::Error>> {
    let (Command::Solve { file } | Command::Lp { file }) = &command;
    let request = Request::from_json(&read(file).map_err(|error| format!("cannot read {}: {error}", file.display()))?)?;
    let (text, status) = match command {
        Command::Solve { .. } => {
            evenkeel::solve(&request).map(|solution| (solution.to_json() + "\n", solution.status()))?
        }
        Command::Lp { .. } => (evenkeel::lp_model(&request)?, Status::Feasible),
    };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("cannot write: {error}").into()),
        _ => Ok(status),
    }
}

fn read(file: &Path) -> io::Result<String> {
    let source: Box<dyn Read> =
        if file == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(file)?) };
    io::read_to_string(source.take(MOST_BYTES_READ))
}
