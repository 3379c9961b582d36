#![feature(specialization)]
trait Show { fn show(&self) -> String; }
impl<T> Show for T { default fn show(&self) -> String { "something".into() } }
impl<T: ToString> Show for T { default fn show(&self) -> String { self.to_string() } }
impl Show for bool { fn show(&self) -> String { if *self { "yes" } else { "no" }.into() } }

fn show<T>(value: T) -> String { value.show() } // no bound, and still the most specific impl runs
fn main() {
    println!("{}, {}, {}", show(()), show(42), show(true)); //> something, 42, yes
}
