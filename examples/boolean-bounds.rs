// A log that hides secrets, prints what it can, and names the rest. The three impls divide the types between them.
#![feature(boolean_bounds)]
use std::any::type_name;
use std::fmt::{self, Display};

trait Credential {}
trait Personal {}

trait Log {
    fn entry(&self) -> String;
}

impl<T: Credential || Personal> Log for T {
    fn entry(&self) -> String {
        "[redacted]".into()
    }
}

impl<T: Display + !(Credential || Personal)> Log for T {
    fn entry(&self) -> String {
        self.to_string()
    }
}

impl<T: !Display + !Credential + !Personal> Log for T {
    fn entry(&self) -> String {
        format!("<{}>", type_name::<T>().rsplit("::").next().unwrap())
    }
}

struct Password;
impl Credential for Password {}

struct Email(&'static str);
impl Personal for Email {}
impl Display for Email {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0)
    }
}

struct Connection;

fn main() {
    let fields: [(&str, &dyn Log); 4] =
        [("port", &8080u16), ("user", &Email("ada@example.org")), ("password", &Password), ("via", &Connection)];
    for (name, value) in fields {
        println!("{name} = {}", value.entry());
    }
}

// Output:
//> port = 8080
//> user = [redacted]
//> password = [redacted]
//> via = <Connection>
