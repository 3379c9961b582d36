use std::{pin::Pin, rc::Rc};

struct Node;

impl Node {
    fn shared(self: &Rc<Self>) {}
    fn pinned(self: Pin<Box<Node>>) {}
    fn other(self: u8) {} //~ E0307
}

trait Lend {
    type Loan<'a>; //~ ERROR missing required bound
    fn lend<'a>(&'a self) -> Self::Loan<'a>;
}

fn main<T>() {} //~ E0131
