use std::io::Write;
use std::process::{Child, Command, Stdio};

pub const PRODUCTION: &str = "Maximize\n x + 5 y\nSubject To\n labor: 5 x + 6 y <= 30\n 3 x + 2 y <= 12\nEnd\n";

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code().expect("no signal ends qlp"), stdout, stderr }
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {}{}", self.stdout, self.stderr))
    }
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_qlp"));
    command.args(arguments).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Gives the child all of its standard input.
pub fn feed(mut child: Child, input: impl AsRef<[u8]>) -> Child {
    // A run that fails on its arguments does not read.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child
}

pub fn qlp(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    Run::of(feed(command(arguments).spawn().unwrap(), input))
}
