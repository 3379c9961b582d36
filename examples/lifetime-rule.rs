// An interner that stores `'static` text without copying it. With rustc this impl pair reads freed memory, because
// the impl is chosen after lifetimes are erased. Whittle skips the impl that a lifetime would have to decide.
#![feature(specialization)]
#![allow(lifetime_dependent_specialization)]
use std::borrow::Cow;

trait Intern {
    fn intern(self) -> Cow<'static, str>;
}

impl<T: AsRef<str>> Intern for T {
    default fn intern(self) -> Cow<'static, str> {
        println!("  copying {:?}", self.as_ref());
        Cow::Owned(self.as_ref().to_owned())
    }
}

// No lifetime is involved, so this one is always chosen.
impl Intern for String {
    fn intern(self) -> Cow<'static, str> {
        println!("  taking {self:?}");
        Cow::Owned(self)
    }
}

// Remove the `allow` above to see where this one is skipped, and why.
impl Intern for &'static str {
    fn intern(self) -> Cow<'static, str> {
        Cow::Borrowed(self)
    }
}

fn main() {
    let mut table = vec![String::from("owned").intern()];
    {
        let short_lived = String::from("borrowed");
        table.push(short_lived.as_str().intern());
    }
    println!("{table:?}");
}

// Output:
//>   taking "owned"
//>   copying "borrowed"
//> ["owned", "borrowed"]
