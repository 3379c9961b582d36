trait Shape {}
trait Both<'a, 'b>: 'a + 'b {}
trait Combine<With = Self> {}

type NoItem = Box<dyn Iterator>; //~ E0191
type TwoTraits = Box<dyn Shape + std::fmt::Debug>; //~ E0225
type SelfDefault = Box<dyn Combine>; //~ E0393
type Unclear<'a, 'b> = Box<dyn Both<'a, 'b>>; //~ E0227
type FreeOutput = Box<dyn for<'a> Fn() -> &'a u8>; //~ E0582
type FreeReturn = for<'a> fn() -> &'a u8; //~ E0581

trait Key: PartialEq<Self> {
    fn same(&self, other: &dyn Key) -> bool; //~ E0038
}

fn main() {}
